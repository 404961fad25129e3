import { type ChildProcess, fork } from 'node:child_process'
import { createInterface } from 'node:readline'
import { type ChildReport, NODE_FLAGS } from '@aloft/processes'
import { processEnvironment } from '../launch.js'
import { createBlackBox, readAndCloseBlackBox } from './black-box.js'
import { Channel, type HostCalls, type ParentCalls } from './protocol.js'

const KILL_AFTER_MS = 9_000
/** Somebody else ended the process, so what it was running says nothing. */
const OUTSIDE_SIGNALS = ['SIGKILL', 'SIGTERM', 'SIGINT', 'SIGHUP']

export interface HostOptions {
  memoryLimitMb: number
  calls: ParentCalls
  /** What the process prints that belongs to no PDS. */
  onOutput(line: string): void
}

export interface HostExit {
  /** Follows "the process", as in "exited with status 1". */
  reason: string
  /** The key of the PDS that was running when the process failed by itself. */
  culprit?: number
}

export class HostEnded extends Error {
  override name = 'HostEnded'
}

/** A child process in which PDSes are opened. It gets their secrets by message, and no others. */
export class HostProcess {
  readonly channel: Channel<HostCalls, ParentCalls>
  /** Resolves once the PDS's code is loaded, or the process has ended. */
  readonly loaded: Promise<void>
  readonly exited: Promise<HostExit>
  readonly #child: ChildProcess
  #isLoaded = false
  #killedFor?: string

  constructor({ memoryLimitMb, calls, onOutput }: HostOptions) {
    const blackBox = createBlackBox()
    // Detached, so that Ctrl-C reaches only the parent, which stops its children in order.
    const child = fork(new URL('./main.js', import.meta.url), {
      env: {
        ...processEnvironment(),
        NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE,
        MEMORY_LIMIT_BYTES: String(memoryLimitMb * 2 ** 20),
      },
      execArgv: [...NODE_FLAGS, `--max-old-space-size=${memoryLimitMb}`],
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc', blackBox],
    })
    this.#child = child
    this.channel = new Channel(child, calls)
    for (const input of [child.stdout, child.stderr])
      if (input) createInterface({ input }).on('line', onOutput)

    const loaded = Promise.withResolvers<void>()
    const exited = Promise.withResolvers<HostExit>()
    this.loaded = loaded.promise
    this.exited = exited.promise
    child.on('message', ({ type }: ChildReport) => {
      if (type !== 'ready') return
      this.#isLoaded = true
      loaded.resolve()
    })
    child.on('error', ({ message }) => {
      this.#killedFor ??= `could not be run (${message})`
    })
    child.on('close', (code, signal) => {
      const { lastKey, wasOverLimit } = readAndCloseBlackBox(blackBox)
      const cause = wasOverLimit ? `went over its ${memoryLimitMb} MiB of memory` : this.#killedFor
      const reason = cause ?? (signal ? `was killed by ${signal}` : `exited with status ${code}`)
      const isOwnFault = cause || (signal ? !OUTSIDE_SIGNALS.includes(signal) : code !== 0)
      // In this order, so that the owner knows of the exit before any call fails because of it.
      exited.resolve({ reason, culprit: isOwnFault ? lastKey : undefined })
      this.channel.end(new HostEnded(`The PDS's process ${reason}`))
      loaded.resolve()
    })
  }

  get pid(): number | undefined {
    return this.#child.pid
  }

  get isLoaded(): boolean {
    return this.#isLoaded
  }

  kill(reason: string): void {
    this.#killedFor ??= reason
    this.#child.kill('SIGKILL')
  }

  /** Requests in flight get a few seconds to finish. */
  async stop(): Promise<void> {
    this.#child.kill('SIGTERM')
    const kill = setTimeout(() => this.kill('did not stop in time'), KILL_AFTER_MS)
    await this.exited
    clearTimeout(kill)
  }
}
