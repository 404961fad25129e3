import { type Readings, repeat, type Shell } from '@aloft/service'
import type { Settings } from '../config.js'
import { EventLog } from '../log/event-log.js'
import type { WriterLock } from '../log/writer-lock.js'
import { Consumers } from './consumers.js'
import { addStreamGauges } from './gauges.js'

const EXPIRY_MS = 2_000

interface Stream {
  events: EventLog
  consumers: Consumers
  /** From now on, removes what is past retention and before `keepFrom()`. */
  startExpiry(keepFrom: () => number): void
}

/** What a relay and a mirror have in common: a log under a lock, and those who read it. */
export async function openStream(
  config: Settings,
  shell: Shell,
  readings: Readings,
  lock: WriterLock,
  reaches?: number,
): Promise<Stream> {
  const { log, defer } = shell
  const folder = config.RELAY_PERSIST_DIR
  const events = await EventLog.open(
    {
      folder,
      windowMs: config.RELAY_REPLAY_WINDOW,
      maxBytes: config.RELAY_PERSIST_BYTES,
      reaches,
      beforeWrite: () => lock.ensureHeld(),
    },
    log,
  )
  defer(() => events.close())
  shell.healthCheck('The event log', async () => events.assertWritable())
  const consumers = new Consumers(events, config)
  addStreamGauges(readings, events, consumers, folder)
  return {
    events,
    consumers,
    startExpiry(keepFrom) {
      // Apart from the checkpoint, which fails on a full disk: expiry is what makes room again.
      const expiry = repeat('Expiring old events', EXPIRY_MS, log, () => events.expire(keepFrom()))
      defer(() => expiry.stop())
    },
  }
}
