// What a host process and its parent say to each other. Each opening of a PDS has its own `key`.
import { describeError } from '@aloft/processes'

export interface Opening {
  key: number
  /** From `pdsEnvironment`. */
  env: Record<string, string | undefined>
  logFile: string
  /** Whether other PDSes may run in the same process. */
  isShared: boolean
}

export interface HostCalls {
  /** Returns the loopback port on which this opening serves. */
  open(opening: Opening): Promise<number>
  /** Throws unless the PDS can read its databases. */
  check(key: number): Promise<void>
  /** Ends its idle connections and firehoses. Requests in flight go on. */
  drain(key: number): Promise<void>
  /** Gives requests in flight `graceMs` to finish. A later call can shorten that. */
  close(key: number, graceMs: number): Promise<void>
}

/** How a process spent the last `ms` milliseconds. */
export interface Load {
  ms: number
  busyMs: Record<number, number>
}

export interface ParentCalls {
  /** Sent every second, so it also shows that the process is alive. */
  load(load: Load): void
  /** The PDS threw an error that would have ended a process of its own. */
  crashed(key: number, reason: string): void
  /** Moves the PDS to a process of its own for a large import, and returns its port there. */
  moveForImport(key: number): Promise<number>
  /** An import has begun or ended in a process that is not shared. */
  importing(isImporting: boolean): void
}

type Calls<T> = Record<keyof T, (...args: never[]) => unknown>

type Message =
  | { type: 'call'; id: number; name: string; args: never[] }
  | { type: 'answer'; id: number; value?: unknown; error?: string }

interface Endpoint {
  on(event: 'message', listener: (message: Message) => void): unknown
  send?(message: Message, callback: (error: Error | null) => void): unknown
}

/** Calls in both directions over a child process's IPC channel. */
export class Channel<Theirs extends Calls<Theirs>, Ours extends Calls<Ours>> {
  readonly #pending = new Map<number, PromiseWithResolvers<unknown>>()
  #lastId = 0
  #ended?: Error

  constructor(
    private readonly endpoint: Endpoint,
    private readonly ours: Ours,
  ) {
    endpoint.on('message', (message) => void this.#receive(message))
  }

  call<Name extends keyof Theirs & string>(
    name: Name,
    ...args: Parameters<Theirs[Name]>
  ): Promise<Awaited<ReturnType<Theirs[Name]>>> {
    if (this.#ended) return Promise.reject(this.#ended)
    const id = ++this.#lastId
    const answer = Promise.withResolvers<unknown>()
    this.#pending.set(id, answer)
    this.#send({ type: 'call', id, name, args })
    return answer.promise as Promise<Awaited<ReturnType<Theirs[Name]>>>
  }

  /** Fails every call, present and future. */
  end(error: Error): void {
    this.#ended = error
    for (const { reject } of this.#pending.values()) reject(error)
    this.#pending.clear()
  }

  async #receive(message: Message): Promise<void> {
    const { id } = message
    if (message.type === 'answer') {
      const answer = this.#pending.get(id)
      this.#pending.delete(id)
      if (message.error === undefined) answer?.resolve(message.value)
      else answer?.reject(new Error(message.error))
    } else if (message.type === 'call') {
      try {
        const value = await this.ours[message.name as keyof Ours](...message.args)
        this.#send({ type: 'answer', id, value })
      } catch (error) {
        this.#send({ type: 'answer', id, error: describeError(error) })
      }
    }
  }

  /** A send fails only when the other process is gone, which `end` reports. */
  #send(message: Message): void {
    this.endpoint.send?.(message, () => undefined)
  }
}
