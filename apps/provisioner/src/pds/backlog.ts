import type { OutboundGuard } from '@aloft/network'

const QUIET_MS = 300
const DEADLINE_MS = 4_000

export interface Backlog {
  count: number
  lastSeq: number
  /** When the first of the events happened. */
  since?: Date
  /** The PDS has not reached the cursor: its numbering has gone back. */
  isFuture: boolean
}

/**
 * The events that a PDS has after `cursor`. No call gives its latest number, and numbers jump at
 * a restore, so this reads the firehose until it pauses. One that ends early goes on from `lastSeq`.
 */
export async function readBacklog(
  pdsUrl: string,
  cursor: number,
  guard: OutboundGuard,
): Promise<Backlog> {
  const { FirehoseSocket, isRepoEvent, subscribeReposUrl } = await import('@aloft/firehose')
  const url = subscribeReposUrl(pdsUrl, cursor)
  guard.check(url)
  const backlog: Backlog = { count: 0, lastSeq: cursor, isFuture: false }
  let quiet: NodeJS.Timeout | undefined
  const end = (): void => socket.close('read')
  const deadline = setTimeout(end, DEADLINE_MS)
  const socket = new FirehoseSocket(url, {
    lookup: guard.lookup,
    userAgent: 'aloft-provisioner',
    onOpen() {
      quiet = setTimeout(end, QUIET_MS)
    },
    onFrame(frame) {
      quiet?.refresh()
      if (frame.type === 'error' && frame.error === 'FutureCursor') backlog.isFuture = true
      if (!isRepoEvent(frame)) return
      backlog.count++
      backlog.lastSeq = frame.seq
      backlog.since ??= new Date(frame.time)
    },
  })
  const reason = await socket.closed
  clearTimeout(deadline)
  clearTimeout(quiet)
  if (!quiet) throw new Error(`The firehose of the PDS did not open: ${reason}`)
  return backlog
}
