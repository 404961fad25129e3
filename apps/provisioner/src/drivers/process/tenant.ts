import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { backoffMs, DAY_MS } from '@aloft/pacing'
import { HostEnded, type PdsOptions, pdsEnvironment } from '@aloft/pds'
import { describeError, type Logger } from '@aloft/service'
import pLimit from 'p-limit'
import { ACCOUNTS_FILE } from '../../archive/pds-folder.js'
import { DATA_MISSING } from '../driver.js'
import { fingerprint } from '../pds-options.js'
import { Gate } from './gate.js'
import type { Disturbance, Host, Occupant } from './host.js'
import type { Pool } from './pool.js'

/** How long requests in flight may take, when another opening serves the new ones and when none does. */
const HANDOVER_GRACE_MS = 30 * 60_000
const STOP_GRACE_MS = 5_000
const CHECK_MS = 5_000
/** An opening is tried again when the process ends under it, which may be a neighbour's doing. */
const OPEN_TRIES = 3
const CRASH_LOOP = { crashes: 3, withinMs: 120_000 }
const LONGEST_APART_MS = DAY_MS

/** One opening of a PDS in a process. */
interface Seat {
  host: Host
  key: number
  port: number
  /** Of its options. */
  fingerprint: string
}

export interface Surroundings {
  pool: Pool
  log: Logger
  /** How long a PDS must be quiet before it shares a process again. This doubles at each relapse. */
  limits: { apartMs: number }
  hasMemoryForProcess(): boolean
  onMove(why: Disturbance): void
}

/**
 * Keeps one PDS open in the right process. To change or move it, it is opened again before the
 * earlier opening is closed. The PDS allows that, as its databases are made for several processes.
 */
export class Tenant implements Occupant {
  readonly gate = new Gate()
  isAskedFor = false
  isDedicated = false
  /** Set while it has a process of its own because it disturbed others. */
  apart?: { reason: string; quietSince: number }
  #options?: PdsOptions
  #hasData = false
  #seat?: Seat
  readonly #leaving = new Set<Seat>()
  readonly #inTurn = pLimit(1)
  #timesApart = 0
  #crashedAt: number[] = []
  /** Why it was last lost or could not be opened. */
  #failure = 'The PDS has not been opened yet'

  constructor(
    readonly id: string,
    private readonly around: Surroundings,
  ) {}

  get isAlone(): boolean {
    return this.isDedicated || this.apart !== undefined || this.around.pool.perProcess === 1
  }

  get host(): Host | undefined {
    return this.#seat?.host
  }

  /** Returns once it serves with these options. If that fails, an earlier opening goes on serving. */
  open(options: PdsOptions, hasRun: boolean): Promise<void> {
    return this.#inTurn(async () => {
      this.#options = options
      this.#hasData = hasRun
      const seat = this.#seat
      // What is wrong may be the opening's own, as when its files were repaired under it.
      if (seat && (await this.#check(seat).catch(() => 'damaged')) === 'damaged')
        await this.#vacate()
      await this.#settle()
      const problem = await this.problem()
      if (problem) throw new Error(problem)
    })
  }

  /** Returns once nothing has its files open. Requests wait at the gate until the caller decides. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      this.#options = undefined
      this.#crashedAt = []
      await this.#vacate()
    })
  }

  /** Ends it without closing anything, as the processes are about to stop. */
  abandon(): void {
    this.#options = undefined
    this.gate.refuse(new Error('The provisioner is stopping'))
  }

  /** Why it does not serve, if it does not. */
  async problem(): Promise<string | undefined> {
    const seat = this.#seat
    if (this.#keepsCrashing) return `The PDS keeps crashing. ${this.#failure}`
    if (!seat) return this.#failure
    return this.#check(seat).then(
      // An import blocks the process until it is done, which is no fault.
      (state) =>
        state === 'silent' && !seat.host.isImporting
          ? "The PDS's process does not answer"
          : undefined,
      describeError,
    )
  }

  async moveApart(why: Disturbance, reason: string): Promise<number> {
    if (!this.isAlone) {
      if (!this.around.hasMemoryForProcess())
        throw new Error('The server has no memory for another process. Try again later.')
      this.#setApart(why, reason)
    }
    await this.#inTurn(() => this.#settle())
    return this.gate.port()
  }

  noteHeavy(): void {
    if (this.apart) this.apart.quietSince = Date.now()
  }

  /** Called every second. Once it has been quiet for long enough, it shares a process again. */
  tick(): void {
    if (!this.apart) return
    if (this.host?.isImporting) this.noteHeavy()
    const stay = { firstMs: this.around.limits.apartMs, longestMs: LONGEST_APART_MS }
    if (Date.now() - this.apart.quietSince < backoffMs(stay, this.#timesApart)) return
    this.apart = undefined
    this.around.log.info({ id: this.id }, 'a PDS is moving back to a shared process')
    this.#settleSoon()
  }

  lose(key: number, reason: string, isCulprit: boolean): void {
    if (!this.#options) return
    if (isCulprit) {
      this.#crashedAt = [...this.#crashedAt, Date.now()].slice(-CRASH_LOOP.crashes)
      if (this.isAlone) this.noteHeavy()
      else this.#setApart('crash', reason)
    }
    if (this.#seat?.key !== key) return
    this.#seat = undefined
    this.#failure = reason
    if (this.#keepsCrashing) {
      // From here on, the reconciler's retries set the pace.
      this.gate.refuse(new Error(reason))
    } else {
      this.gate.hold()
      this.#settleSoon()
    }
  }

  get #keepsCrashing(): boolean {
    const recent = this.#crashedAt.filter((at) => Date.now() - at < CRASH_LOOP.withinMs)
    return recent.length >= CRASH_LOOP.crashes
  }

  #setApart(why: Disturbance, reason: string): void {
    this.apart = { reason, quietSince: Date.now() }
    if (why !== 'import') this.#timesApart++
    this.around.onMove(why)
    this.around.log.warn({ id: this.id, reason }, 'a PDS is moving to a process of its own')
  }

  /** If this fails, the watch finds the PDS down and has it deployed again. */
  #settleSoon(): void {
    this.#inTurn(() => this.#settle()).catch((err: unknown) =>
      this.around.log.warn({ id: this.id, err }, 'a PDS could not be opened again'),
    )
  }

  /** Opens it again, unless it is open with the right options in the right kind of process. */
  async #settle(): Promise<void> {
    for (let tries = 1; this.#options; tries++) {
      const seat = this.#seat
      const isRight = seat?.fingerprint === fingerprint(this.#options)
      if (isRight && seat.host.isShared !== this.isAlone) return
      try {
        await this.#reopen(this.#options)
      } catch (error) {
        if (error instanceof HostEnded && tries < OPEN_TRIES) continue
        this.#failure = describeError(error)
        if (!this.#seat) this.gate.refuse(new Error(this.#failure))
        throw error
      }
    }
  }

  async #reopen(options: PdsOptions): Promise<void> {
    if (!this.#seat) this.gate.hold()
    if (this.#hasData) await requireData(options)
    const current = this.host
    const stays = current && current.isShared !== this.isAlone
    const host = stays ? current : this.around.pool.hostFor(this.isAlone)
    const files = { env: pdsEnvironment(options), logFile: `${options.dataDir}.log` }
    const { key, port } = await host.open(this, files)

    const earlier = this.#seat
    this.#seat = { host, key, port, fingerprint: fingerprint(options) }
    this.#hasData = true
    this.isAskedFor = false
    this.gate.open(port)
    this.around.log.info({ id: this.id, pid: host.pid }, 'PDS started')
    if (!earlier) return
    this.#leaving.add(earlier)
    void earlier.host
      .close(earlier.key, HANDOVER_GRACE_MS)
      .then(() => this.#leaving.delete(earlier))
    await earlier.host.drain(earlier.key)
  }

  async #vacate(): Promise<void> {
    const seats = [...this.#leaving, ...(this.#seat ? [this.#seat] : [])]
    this.#seat = undefined
    this.gate.hold()
    await Promise.all(seats.map(({ host, key }) => host.close(key, STOP_GRACE_MS)))
  }

  /** Throws if its data is gone or damaged. */
  async #check({ host, key }: Seat): Promise<'fine' | 'silent'> {
    if (this.#options) await requireData(this.#options)
    const answered = new AbortController()
    const silence = sleep(CHECK_MS, 'silent' as const, { signal: answered.signal })
    const check = host.check(key).then(() => 'fine' as const)
    return Promise.race([check, silence]).finally(() => answered.abort())
  }
}

/** An empty PDS would pass for healthy, and its backups would in time push out the good ones. */
async function requireData({ dataDir }: PdsOptions): Promise<void> {
  const file = await stat(join(dataDir, ACCOUNTS_FILE)).catch(() => undefined)
  if (!file?.size) throw new Error(DATA_MISSING)
}
