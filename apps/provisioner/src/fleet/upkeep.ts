import { pause } from '@aloft/pacing'
import { type Logger, repeat } from '@aloft/service'
import pLimit from 'p-limit'
import type { Pds } from '../db/tables.js'
import type { Fleet } from './fleet.js'

/** A visit mostly waits, for up to some seconds, and a round may have thousands. */
const AT_A_TIME = 16

/** Visits every PDS that is not deleted, round after round. Returns the function that ends it. */
export function startUpkeep(
  pauseMs: number,
  fleet: Fleet,
  log: Logger,
  visit: (pds: Pds) => Promise<void>,
): () => Promise<void> {
  const stop = new AbortController()
  const { signal } = stop

  async function visitOne(id: string): Promise<void> {
    if (signal.aborted) return
    try {
      // Read again, since a round can be long and the plan may have changed during it.
      const pds = await fleet.find(id)
      if (pds && pds.status !== 'deleted') await visit(pds)
    } catch (err) {
      log.warn({ err, id }, 'the maintenance of a PDS failed and will be tried again')
    }
  }

  const rounds = repeat('Upkeep', 0, log, async () => {
    // The pause comes first, because at start the PDSes are still coming up.
    await pause(pauseMs, signal)
    if (signal.aborted) return
    await pLimit(AT_A_TIME).map(await fleet.all(), ({ id }) => visitOne(id))
  })
  return () => {
    stop.abort()
    return rounds.stop()
  }
}
