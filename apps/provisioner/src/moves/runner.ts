import { retryTime } from '@aloft/pacing'
import { defineTopic, type Queues } from '@aloft/queue'
import { HttpError, type Logger, repeat } from '@aloft/service'
import type { Kysely } from 'kysely'
import { z } from 'zod'
import { forResident } from '../accounts/resident-errors.js'
import { recordAudit } from '../audit/audit-log.js'
import type { Backups } from '../backups/backups.js'
import type { Locks } from '../db/locks.js'
import type { Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import { isPlc } from '../identities/directory.js'
import type { PdsClients } from '../pds/clients.js'
import { isPassing, Refusal } from '../pds/xrpc.js'
import { requireTakingData } from '../usage/quota.js'
import { accountStatus, Copy, type Progress } from './copy.js'
import { type Ends, endsOf } from './ends.js'
import { leftBehind } from './left-behind.js'
import type { Outbound } from './old-host.js'
import { type Move, type MoveChanges, type MoveStore, NO_SECRETS, WORKING } from './store.js'

const moveAccount = defineTopic('move-account', 1, z.object({ id: z.uuid() }))

const AT_A_TIME = 16
const MAX_RETRIES = 8

/** Does the part of a move that needs nobody: one job per move, which may be killed at any point. */
export class MoveRunner {
  readonly #stop = new AbortController()

  constructor(
    private readonly db: Kysely<Tables>,
    private readonly store: MoveStore,
    private readonly fleet: Fleet,
    private readonly clients: PdsClients,
    private readonly backups: Pick<Backups, 'backUpNow'>,
    private readonly queues: Queues,
    private readonly outbound: Outbound,
    private readonly retryDelayMs: number,
    private readonly log: Logger,
  ) {}

  /** If the queue is down, the sweep makes up for it. */
  async request(id: string): Promise<void> {
    await this.queues.send(moveAccount, { id }, { key: id }).catch(() => undefined)
  }

  /** Returns the function that stops it. A move that is cut short goes on at the next start. */
  start(locks: Locks): () => Promise<unknown> {
    // The queue may hand out a job that is still running, and a late import would undo newer posts.
    const runAlone = ({ id }: { id: string }): Promise<boolean> =>
      locks.tryHolding(`move ${id}`, (lockLost) => this.#run(id, lockLost))
    const stopWorker = this.queues.consume(moveAccount, runAlone, AT_A_TIME)
    const sweep = repeat('Looking for unfinished moves', this.retryDelayMs, this.log, async () => {
      for (const { id } of await this.store.due()) await this.request(id)
    })
    return () => {
      this.#stop.abort()
      return Promise.all([stopWorker(), sweep.stop()])
    }
  }

  async #run(id: string, lockLost: AbortSignal): Promise<void> {
    const move = await this.store.find(id)
    if (!move || !WORKING.includes(move.status) || move.retryAt > new Date()) return
    const pds = await this.fleet.find(move.serviceId)
    if (!pds) return
    const progress = this.#progressOf(move, lockLost)
    try {
      await this.#advance(move, pds, progress)
    } catch (error) {
      if (!progress.signal.aborted) await this.#fail(id, error)
    }
  }

  async #advance(move: Move, pds: Pds, progress: Progress): Promise<void> {
    const ends = endsOf(move, await this.clients.open(pds), this.store, this.outbound)
    const { validDid, activated } = await accountStatus(ends)
    if (!validDid && !activated && move.step !== 'activate') {
      requireTakingData(pds)
      // After the go-ahead too, since the old account may have changed while it waited.
      await new Copy(move, ends, pds.maxBlobMb, progress).run()
      const operation = this.store.open<Record<string, unknown>>(move.id, move.sealedOperation)
      if (!operation) return this.#waitForOwner(move, ends, progress)
      await progress.save({ step: 'identity' })
      await this.#backUpKeys(move, progress)
      await publish(ends, operation)
    }
    await progress.save({ status: 'switching', step: 'activate', sealedOperation: null })
    await this.#closeOldAccount(ends, progress)
    // Once the account is active, the old host's repo is the stale one.
    if (!activated) await this.#copyLastChanges(move, pds, ends, progress)
    await this.#activate(move, ends)
    // The account is live, so a store that is down must not hold up the move. Scheduled backups follow.
    await this.backups
      .backUpNow(pds.id, progress.signal)
      .catch((err: unknown) =>
        this.log.warn({ err, id: move.id }, 'a finished move was not backed up'),
      )
    await progress.save({ status: 'complete', step: 'done', error: null, ...NO_SECRETS })
    await recordAudit(this.db, {
      serviceId: pds.id,
      actor: 'system',
      action: 'move.complete',
      subject: move.did,
      summary: `${move.oldHandle} now lives here as ${move.handle}`,
    })
    await Promise.all([ends.from.end(), ends.to.end()])
  }

  async #waitForOwner(move: Move, ends: Ends, progress: Progress): Promise<void> {
    await progress.note('left behind', await leftBehind(ends))
    // The owner of a did:web publishes the new key as soon as they are shown it.
    if (!isPlc(move.did)) await this.#backUpKeys(move, progress)
    await progress.save({ status: 'ready', error: null, attempts: 0 })
  }

  /** An identity must never name a signing key that exists only on the PDS's disk. */
  async #backUpKeys({ serviceId }: Move, { signal }: Progress): Promise<void> {
    try {
      await this.backups.backUpNow(serviceId, signal)
    } catch (cause) {
      const message =
        "The account's new key could not be backed up, so the identity has not been changed yet."
      throw new HttpError(503, 'NotBackedUp', message, { cause })
    }
  }

  /** The identity has moved by now, so nothing that the old host does may keep the account offline. */
  async #closeOldAccount({ from, oldHost }: Ends, progress: Progress): Promise<void> {
    const note = await from
      .call(({ com }, auth) => com.atproto.server.deactivateAccount({}, auth))
      .then(
        () => undefined,
        () => `The old copy on ${oldHost.xrpc.name} could not be deactivated. Do that there.`,
      )
    await progress.note('old account', note)
  }

  async #copyLastChanges(move: Move, pds: Pds, ends: Ends, progress: Progress): Promise<void> {
    const inLastStep: Progress = {
      ...progress,
      save: (changes) => progress.save({ ...changes, step: 'activate' }),
    }
    const note = await new Copy(move, ends, pds.maxBlobMb, inLastStep).run().then(
      () => undefined,
      () => 'Anything posted in the seconds of the switch itself may have stayed on the old host.',
    )
    progress.signal.throwIfAborted()
    await progress.note('last changes', note)
  }

  async #activate({ did }: Move, { to }: Ends): Promise<void> {
    const announce = (): Promise<void> =>
      to.call(({ com }, auth) => com.atproto.server.activateAccount(undefined, auth))
    await announce()
    // The imported commit bears the old key's signature, so relays drop the `#sync` that carries it.
    // Only an active account can commit, which is why it is announced twice.
    await to.call(({ com }, auth) => com.atproto.repo.applyWrites({ repo: did, writes: [] }, auth))
    await announce()
  }

  async #fail(id: string, cause: unknown): Promise<void> {
    const move = await this.store.find(id)
    if (!move) return
    const isKnown = cause instanceof HttpError
    if (!isKnown) this.log.warn({ err: cause, id }, 'a move failed')
    const shown = isKnown && move.inviteCode ? forResident(cause) : cause
    const error = shown instanceof HttpError ? shown.message : 'Something went wrong on our side.'
    const mayPass = !isKnown || isPassing(cause) || cause.error === 'NotRunning'
    // An account whose identity has moved is offline until this is done, so we never stop trying.
    if (mayPass && (move.attempts < MAX_RETRIES || move.step === 'activate')) {
      const attempts = move.attempts + 1
      const backoff = {
        firstMs: this.retryDelayMs,
        longestMs: this.retryDelayMs * 2 ** MAX_RETRIES,
      }
      const retry = { error, attempts, retryAt: retryTime(backoff, attempts) }
      await this.store.update(id, WORKING, retry)
      return
    }
    // A go-ahead given for a whole copy does not carry over to one that has failed since.
    if (!(await this.store.update(id, WORKING, { status: 'failed', error, sealedOperation: null })))
      return
    const detail = isKnown && cause.detail ? ` (${cause.detail})` : ''
    await recordAudit(this.db, {
      serviceId: move.serviceId,
      actor: 'system',
      action: 'move.fail',
      subject: move.did,
      summary: `The move of ${move.oldHandle} stopped: ${error}${detail}`,
    })
  }

  #progressOf(move: Move, lockLost: AbortSignal): Progress {
    const cancelled = new AbortController()
    const signal = AbortSignal.any([this.#stop.signal, lockLost, cancelled.signal])
    const notes: Record<string, string | undefined> = { ...move.notes }
    const save = async (changes: MoveChanges): Promise<void> => {
      signal.throwIfAborted()
      if (!(await this.store.update(move.id, WORKING, changes))) cancelled.abort()
      cancelled.signal.throwIfAborted()
    }
    return {
      signal,
      save,
      note(subject, text) {
        notes[subject] = text
        return save({ notes: JSON.stringify(notes) })
      },
    }
  }
}

/** The directory's own words quote the whole operation, and do not say what to do. */
async function publish({ to }: Ends, operation: Record<string, unknown>): Promise<void> {
  try {
    await to.call(({ com }, auth) => com.atproto.identity.submitPlcOperation({ operation }, auth))
  } catch (cause) {
    if (!(cause instanceof Refusal) || isPassing(cause)) throw cause
    const message =
      'The change of identity was refused, which happens if the identity has changed since you gave the code. The old account is still in use. Resume the move, and ask for a new code.'
    const detail = cause.detail.split(':')[0]
    throw new HttpError(409, 'IdentityRefused', message, { cause, detail })
  }
}
