import type { Logger } from './logger.js'

export interface Repeating {
  /** Runs the task now or, if it is running, once more afterwards. */
  wake(): void
  stop(): Promise<void>
}

/** Runs a task at once and then again after each pause, never twice at a time. */
export function repeat(
  name: string,
  pauseMs: number,
  log: Logger,
  task: () => Promise<unknown>,
): Repeating {
  let stopped = false
  let woken = Promise.withResolvers<void>()
  const loop = (async () => {
    while (!stopped) {
      woken = Promise.withResolvers()
      try {
        await task()
      } catch (err) {
        log.warn({ err }, `${name} failed and will be tried again`)
      }
      const timer = setTimeout(woken.resolve, pauseMs)
      await woken.promise
      clearTimeout(timer)
    }
  })()
  return {
    wake: () => woken.resolve(),
    stop() {
      stopped = true
      woken.resolve()
      return loop
    },
  }
}
