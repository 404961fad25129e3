import type { FirehoseSocket } from '@aloft/firehose'
import { EventRate, ratesFor } from '../hosts/event-rate.js'
import type { Host } from '../hosts/hosts.js'
import type { LinkState } from '../hosts/report.js'
import type { HostFrame, Pipeline } from '../ingest/pipeline.js'
import type { EventLog } from '../log/event-log.js'
import { countYoungBuffers } from '../log/garbage.js'

/** Beyond either of these, a host's socket is not read until its events have been dealt with. */
const BACKLOG_BYTES = 4 << 20
const BACKLOG_EVENTS = 20_000
const BACKLOG_RETRY_MS = 20
/** Node would read 2 MB from a busy socket in one turn of the event loop, and starve the consumers. */
const TURN_BYTES = 256 << 10

/** Passes one host's events on, no faster than its rate allows and the relay can work. */
export class Intake {
  /** Why events are waiting, if they are. */
  waitingFor: LinkState['waitingFor']
  readonly #rate = new EventRate()
  #inbox: { frame: HostFrame; bytes: number }[] = []
  #backlogBytes = 0
  #turnBytes = 0
  #socket?: FirehoseSocket
  #timer?: NodeJS.Timeout

  constructor(
    private readonly host: Host,
    private readonly pipeline: Pick<Pipeline, 'submit' | 'skip' | 'isCrowded'>,
    private readonly events: Pick<EventLog, 'isBacklogged'>,
    private readonly isRateLimited: boolean,
    private readonly firstReadMaxAgeMs = Number.POSITIVE_INFINITY,
  ) {}

  /** How old the first waiting event is or, with none, how old the newest was when it was taken. */
  get lagMs(): number | undefined {
    const waiting = this.#inbox[0]?.frame
    const [at, time] =
      waiting && 'time' in waiting
        ? [Date.now(), waiting.time]
        : [this.host.lastEventAt, this.host.lastEventTime]
    return at && time ? Math.max(0, at - Date.parse(time)) : undefined
  }

  /** What was waiting on an earlier socket is above the cursor, so the next one brings it again. */
  attach(socket: FirehoseSocket | undefined): void {
    clearTimeout(this.#timer)
    this.#socket = socket
    this.#inbox = []
    this.waitingFor = undefined
  }

  receive(frame: HostFrame, bytes: number): void {
    countYoungBuffers(bytes)
    this.#inbox.push({ frame, bytes })
    if (!this.waitingFor) this.#drain()
    this.#countTurn(bytes)
  }

  /** Counts an event that has no place in the host's numbering. */
  skip(reason: 'old-seq' | 'unknown-type'): void {
    this.host.eventsSeen++
    this.pipeline.skip(this.host, reason)
  }

  /** Takes nothing from the present socket until `ready`. */
  holdUntil(ready: Promise<void>): void {
    const socket = this.#socket
    clearTimeout(this.#timer)
    this.waitingFor = 'backlog'
    socket?.pause()
    void ready.then(() => this.#socket === socket && this.#drain())
  }

  #countTurn(bytes: number): void {
    const wasOver = this.#turnBytes > TURN_BYTES
    this.#turnBytes += bytes
    if (wasOver || this.#turnBytes <= TURN_BYTES) return
    this.#socket?.pause()
    setImmediate(() => {
      this.#turnBytes = 0
      if (!this.waitingFor) this.#socket?.resume()
    })
  }

  #isOldHistory(frame: HostFrame): boolean {
    if (!this.host.firstRead || frame.type === 'invalid') return false
    return Date.now() - Date.parse(frame.time) > this.firstReadMaxAgeMs
  }

  #drain(): void {
    const { host } = this
    for (let [next] = this.#inbox; next; [next] = this.#inbox) {
      const { frame, bytes } = next
      const isOldHistory = this.#isOldHistory(frame)
      // A repeat after a redial costs nothing, and must not wait behind the event that it repeats.
      if (host.progress.isNew(frame.seq)) {
        const isBacklogged =
          this.events.isBacklogged ||
          this.#backlogBytes > (this.pipeline.isCrowded ? 0 : BACKLOG_BYTES) ||
          host.progress.inFlight > BACKLOG_EVENTS
        const waitMs = isBacklogged
          ? BACKLOG_RETRY_MS
          : this.isRateLimited && !isOldHistory
            ? this.#rate.take(ratesFor(host.accountLimit, host.trusted), performance.now())
            : 0
        if (waitMs > 0) {
          this.waitingFor = isBacklogged ? 'backlog' : 'rate-limit'
          this.#socket?.pause()
          this.#timer = setTimeout(() => this.#drain(), waitMs)
          return
        }
      }
      this.#inbox.shift()
      if (!host.progress.begin(frame.seq)) {
        this.skip('old-seq')
        continue
      }
      host.eventsSeen++
      host.lastEventAt = Date.now()
      if (frame.type !== 'invalid') host.lastEventTime = frame.time
      if (isOldHistory) {
        this.pipeline.skip(host, 'old-history', frame.seq)
        continue
      }
      if (frame.type !== 'invalid') host.firstRead = false
      this.#backlogBytes += bytes
      this.pipeline.submit(host, frame, () => {
        this.#backlogBytes -= bytes
      })
    }
    this.waitingFor = undefined
    if (this.#turnBytes <= TURN_BYTES) this.#socket?.resume()
  }
}
