import { createHook } from 'node:async_hooks'
import { performance } from 'node:perf_hooks'
import { recordRunning } from './black-box.js'
import type { Load } from './protocol.js'
import { scopes } from './scope.js'

/** Divides the event loop's busy time among the PDSes. Each is charged until another's code runs. */
export class Stopwatch {
  #key = 0
  #since = busyTime()
  #lapBegan = performance.now()
  #busyMs: Load['busyMs'] = {}

  constructor() {
    // Promises run on the time of the callback that settled them. Tracking each would be slow.
    createHook({ before: () => this.notice(), trackPromises: false }).enable()
  }

  /** Notes whose code is running. */
  notice(key = scopes.getStore()?.key): void {
    if (key === undefined || key === this.#key) return
    this.#charge()
    this.#key = key
    recordRunning(key)
  }

  /** The load since the last lap. */
  lap(): Load {
    this.#charge()
    const now = performance.now()
    const load = { ms: now - this.#lapBegan, busyMs: this.#busyMs }
    this.#lapBegan = now
    this.#busyMs = {}
    return load
  }

  #charge(): void {
    const now = busyTime()
    this.#busyMs[this.#key] = (this.#busyMs[this.#key] ?? 0) + now - this.#since
    this.#since = now
  }
}

function busyTime(): number {
  return performance.now() - performance.nodeTiming.idleTime
}
