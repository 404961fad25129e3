import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'

const READS_AT_ONCE = 6
const LONGEST_RUN_MS = 10
let lastTurn = 0

/** Called in long loops over SQLite or `stat`, since this process may also route every PDS's requests. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastTurn < LONGEST_RUN_MS) return
  await nextTurn()
  lastTurn = performance.now()
}

/** Gives the results in order, and works only a little ahead of whoever takes them. */
export function inParallel<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<Result>,
): AsyncIterable<Result> {
  return Readable.from(items).map(work, { concurrency: READS_AT_ONCE })
}
