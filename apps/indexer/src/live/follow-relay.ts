import { Follower, isRepoEvent } from '@aloft/firehose'
import { type Logger, repeat } from '@aloft/service'
import type { Change, CollectionIndex } from '../index/collection-index.js'
import { changesOf } from './changes.js'

const BATCH_MS = 50
/** With this many changes waiting for Postgres, the firehose is not read. */
const BACKLOG_CHANGES = 20_000

/** Keeps the index in step with a relay, and returns the function that stops doing so. */
export async function followRelay(
  relay: string,
  index: CollectionIndex,
  log: Logger,
): Promise<() => Promise<void>> {
  let saved = await index.cursor(relay)
  let received = saved
  const waiting: Change[] = []

  const follower: Follower = new Follower({
    service: relay,
    userAgent: 'aloft-indexer',
    cursor: () => received,
    onClose: (reason) => log.warn({ reason }, 'lost the relay'),
    onFrame(frame) {
      if (frame.type === 'error') follower.redial(`the relay sent ${frame.error}`)
      if (frame.type === 'info') log.warn({ name: frame.name }, 'the relay sent a notice')
      if (!isRepoEvent(frame) || frame.seq <= received) return
      received = frame.seq
      if (waiting.push(...changesOf(frame)) > BACKLOG_CHANGES) follower.pause()
    },
  })

  const writer = repeat('Writing the index', BATCH_MS, log, async () => {
    if (received === saved) return
    const [batch, seq] = [waiting.slice(), received]
    await index.apply(relay, batch, seq)
    waiting.splice(0, batch.length)
    saved = seq
    follower.resume()
  })

  return async () => {
    await follower.stop()
    await writer.stop()
  }
}
