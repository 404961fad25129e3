import { type ChildProcess, fork } from 'node:child_process'
import { closeSync } from 'node:fs'
import { backoffMs } from '@aloft/pacing'
import type { ChildReport } from './child.js'
import { openLogFile } from './log-file.js'

const RESTART_BACKOFF = { firstMs: 100, longestMs: 2_000 }
const START_DEADLINE_MS = 120_000
const KILL_AFTER_MS = 15_000
/** Loading modules keeps most of what it allocates, so a young generation that starts small only costs time. */
export const NODE_FLAGS = ['--min-semi-space-size=16']

export interface ChildSpec {
  name: string
  /** A module that calls `runProcess`. */
  module: string | URL
  /** The child's whole environment. It inherits nothing but the compile cache. */
  env: Record<string, string | undefined>
  logFile: string
  /** In place of `NODE_FLAGS`. */
  nodeFlags?: string[]
  onCrash?(reason: string): void
}

export class StartError extends Error {
  override name = 'StartError'
}

/** Keeps one child running. A child that fails its first start is reported, not restarted. */
export class Supervisor {
  #child?: ChildProcess
  #exited: Promise<void> = Promise.resolve()
  #readyPid?: number
  #restart?: NodeJS.Timeout
  #failures = 0
  #wasReady = false
  #stopped = false

  constructor(readonly spec: ChildSpec) {}

  /** The server's process id, while it is up and ready. */
  get pid(): number | undefined {
    return this.#readyPid
  }

  start(): Promise<void> {
    const { name, module, env, logFile, nodeFlags = NODE_FLAGS } = this.spec
    if (this.#stopped) return Promise.reject(new StartError(`${name} was stopped`))
    const log = openLogFile(logFile)
    // Detached, so that Ctrl-C reaches only the parent, which stops its children in order.
    const child = fork(module, {
      env: { NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE, ...env },
      execArgv: nodeFlags,
      detached: true,
      stdio: ['ignore', log, log, 'ipc'],
    })
    closeSync(log)
    this.#child = child

    const ready = Promise.withResolvers<void>()
    const exited = Promise.withResolvers<void>()
    this.#exited = exited.promise

    let failure: string | undefined
    const deadline = setTimeout(() => {
      failure = `not ready after ${START_DEADLINE_MS / 1000} s`
      child.kill('SIGKILL')
    }, START_DEADLINE_MS)

    child.on('message', (report: ChildReport) => {
      if (report.type === 'failed') {
        failure = report.message
        return
      }
      clearTimeout(deadline)
      this.#readyPid = report.pid ?? child.pid
      this.#wasReady = true
      this.#failures = 0
      ready.resolve()
    })
    child.on('error', (error) => {
      failure = error.message
    })
    child.on('close', (code, signal) => {
      clearTimeout(deadline)
      this.#readyPid = undefined
      const reason = failure ?? (signal ? `killed by ${signal}` : `exited with status ${code}`)
      ready.reject(new StartError(`${name} did not start: ${reason}`))
      exited.resolve()
      if (this.#wasReady && !this.#stopped) this.#scheduleRestart(reason)
    })
    return ready.promise
  }

  async stop(): Promise<void> {
    this.#stopped = true
    clearTimeout(this.#restart)
    this.#child?.kill('SIGTERM')
    const kill = setTimeout(() => this.#child?.kill('SIGKILL'), KILL_AFTER_MS)
    await this.#exited
    clearTimeout(kill)
  }

  #scheduleRestart(reason: string): void {
    this.spec.onCrash?.(reason)
    const waitMs = backoffMs(RESTART_BACKOFF, ++this.#failures)
    this.#restart = setTimeout(async () => {
      const previous = this.#child
      try {
        await this.start()
      } catch (error) {
        // A child that ran and failed has already come back here through its `close` event.
        if (this.#child === previous && !this.#stopped) this.#scheduleRestart(String(error))
      }
    }, waitMs)
  }
}
