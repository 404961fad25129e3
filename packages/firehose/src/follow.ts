import { backoffMs, pause } from '@aloft/pacing'
import type { Frame } from './events.js'
import { FirehoseSocket, subscribeReposUrl } from './socket.js'

const REDIAL_BACKOFF = { firstMs: 100, longestMs: 3_000 }

export interface FollowOptions {
  service: string
  userAgent: string
  /** Asked before each dial. */
  cursor(): number | undefined
  onFrame(frame: Frame, bytes: number): void
  onClose(reason: string): void
}

/** Stays subscribed to one firehose that the operator has named. */
export class Follower {
  #socket?: FirehoseSocket
  #paused = false
  readonly #stop = new AbortController()
  readonly #loop: Promise<void>

  constructor(private readonly options: FollowOptions) {
    this.#loop = this.#run()
  }

  get isOpen(): boolean {
    return this.#socket?.isOpen ?? false
  }

  pause(): void {
    this.#paused = true
    this.#socket?.pause()
  }

  resume(): void {
    this.#paused = false
    this.#socket?.resume()
  }

  redial(reason: string): void {
    this.#socket?.close(reason)
  }

  async stop(): Promise<void> {
    this.#stop.abort()
    this.#socket?.close('stopped')
    await this.#loop
  }

  async #run(): Promise<void> {
    const { service, userAgent, cursor, onFrame, onClose } = this.options
    const { signal } = this.#stop
    let failures = 1
    while (!signal.aborted) {
      if (!this.#paused) {
        const from = cursor()
        this.#socket = new FirehoseSocket(subscribeReposUrl(service, from), { userAgent, onFrame })
        const reason = await this.#socket.closed
        if (signal.aborted) return
        onClose(reason)
        failures = cursor() === from ? failures + 1 : 1
      }
      await pause(backoffMs(REDIAL_BACKOFF, failures), signal)
    }
  }
}
