/** What a supervised child tells its parent. `pid` names the real server behind a wrapper. */
export type ChildReport = { type: 'ready'; pid?: number } | { type: 'failed'; message: string }

const STOP_DEADLINE_MS = 10_000
/** An orphan's stores are going down with it, so waiting for them is of no use. */
const ORPHAN_DEADLINE_MS = 3_000

export interface Started {
  pid?: number
  stop(): Promise<void>
}

/** Calls `handler` once, on a stop signal or when the process that forked this one is gone. */
export function onStopRequest(handler: (reason: 'signal' | 'orphaned') => void): void {
  let requested = false
  const request = (reason: 'signal' | 'orphaned'): void => {
    if (requested) return
    requested = true
    handler(reason)
  }
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => request('signal'))
  if (!process.send) return
  if (!process.connected) request('orphaned')
  process.on('disconnect', () => request('orphaned'))
  process.channel?.unref()
}

/** The whole life of a long-running process: start, tell any supervisor, stop when asked. */
export async function runProcess(
  start: () => Promise<Started>,
  onError: (error: unknown) => void = console.error,
): Promise<void> {
  const starting = start()
  onStopRequest(async (reason) => {
    const deadline = reason === 'signal' ? STOP_DEADLINE_MS : ORPHAN_DEADLINE_MS
    setTimeout(() => process.exit(1), deadline)
    try {
      await (await starting).stop()
      process.exit(0)
    } catch (error) {
      onError(error)
      process.exit(1)
    }
  })
  try {
    await report({ type: 'ready', pid: (await starting).pid })
  } catch (error) {
    onError(error)
    await report({ type: 'failed', message: describeError(error) })
    process.exit(1)
  }
}

/** One line for a person, including the cause that `fetch` and `net` tuck away. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  if (error instanceof AggregateError && !error.message) return describeError(error.errors.at(-1))
  if (error.cause === undefined) return error.message
  const cause = describeError(error.cause)
  return error.message.includes(cause) ? error.message : `${error.message}: ${cause}`
}

function report(message: ChildReport): Promise<void> {
  return new Promise((resolve) => {
    if (process.connected) process.send?.(message, () => resolve())
    else resolve()
  })
}
