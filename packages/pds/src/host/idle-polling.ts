import { statSync } from 'node:fs'
import type { PDS } from '@atproto/pds'

/** A commit is in the file some time before readers see it, and a file's time is coarse. */
const UNSETTLED_MS = 10_000
/** In case the clock or the file system misleads. */
const MOST_SKIPPED = 60

interface Poller {
  exponentialBackoff(): Promise<void>
}

/**
 * A PDS finds its own events by querying its log, once a second even when idle. That is a hundred
 * queries a second in a full process, so the query is skipped while the file shows no write.
 */
export function skipIdlePolls({ sequencer }: PDS['ctx']): void {
  const poller = sequencer as unknown as Poller
  const pause = poller.exponentialBackoff.bind(sequencer)
  const file = `${sequencer.dbLocation}-wal`
  poller.exponentialBackoff = async () => {
    const seenUntil = Date.now() - UNSETTLED_MS
    for (let skipped = 0; skipped < MOST_SKIPPED; skipped++) {
      await pause()
      if (sequencer.destroyed || writtenAt(file) > seenUntil) return
    }
  }
}

function writtenAt(file: string): number {
  try {
    return statSync(file).mtimeMs
  } catch {
    return Number.POSITIVE_INFINITY
  }
}
