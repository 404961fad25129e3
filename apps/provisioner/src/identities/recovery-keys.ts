import type { recoveryKey } from '@aloft/api/provisioner'
import { HOUR_MS } from '@aloft/pacing'
import {
  headOf,
  isRotationKey,
  type LogEntry,
  OperationRefused,
  type PlcDirectory,
  signOperation,
} from '@aloft/plc'
import { HttpError, type Logger } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { z } from 'zod'
import { recordAudit } from '../audit/audit-log.js'
import type { Pds, Tables } from '../db/tables.js'
import { CHANGED } from '../fleet/store.js'
import type { Resident, Residents } from '../residents/store.js'
import { ranked, reasonFor, standingOf } from './ranking.js'
import type { IdentityWatch } from './watch.js'

/** Half of what the directory allows one DID in so many hours. The rest is left for the resident. */
const OUR_SHARE = [
  { hours: 1, operations: 5 },
  { hours: 24, operations: 15 },
  { hours: 7 * 24, operations: 50 },
]

/** The owner's recovery key: we hold its public half, and list it in every account of their PDS. */
export class RecoveryKeys {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly residents: Residents,
    private readonly watch: IdentityWatch,
    private readonly directory: PlcDirectory,
    private readonly log: Logger,
  ) {}

  async view(pds: Pds): Promise<z.output<typeof recoveryKey>> {
    const host = await this.watch.hostKeysOf(pds)
    const accounts = (pds.recoveryKey ? await this.residents.of(pds.id) : []).map((resident) => {
      const standing = standingOf(resident, pds.url, host)
      const { did, handle } = resident
      return { did, handle, standing, reason: reasonFor(standing, resident) }
    })
    const available = pds.driver !== 'remote' && pds.desired !== 'deleted'
    return { available, didKey: pds.recoveryKey, setAt: pds.recoveryKeySetAt, accounts }
  }

  /** Stores the key, and says whether it is a new one. The PDS restarts to give it to new accounts. */
  async set(pds: Pds, didKey: string): Promise<boolean> {
    const { pdsKey } = await this.watch.hostKeysOf(pds)
    if (!pdsKey || pds.desired === 'deleted') {
      const why = pdsKey ? 'has been deleted' : 'runs on another host, which holds its keys'
      throw new HttpError(409, 'NotSupported', `Your PDS ${why}.`)
    }
    // The text is not repeated, since it may be a private key that was pasted by mistake.
    if (!isRotationKey(didKey) || didKey === pdsKey) {
      const message =
        'Give the public half of a key of your own, on secp256k1 or P-256. It starts with did:key:zQ3s or did:key:zDn.'
      throw new HttpError(400, 'InvalidKey', message)
    }
    const { id: serviceId } = pds
    return this.db.transaction().execute(async (trx) => {
      const { recoveryKey: old, formerRecoveryKeys } = await trx
        .selectFrom('pdsServices')
        .select(['recoveryKey', 'formerRecoveryKeys'])
        .where('id', '=', serviceId)
        .forUpdate()
        .executeTakeFirstOrThrow()
      await trx
        .updateTable('residents')
        .set({ keyGiven: null, keyRefusal: null, changedAt: new Date() })
        .where('serviceId', '=', serviceId)
        .execute()
      if (old === didKey) return false
      const former = [...formerRecoveryKeys, old ?? []].flat().filter((key) => key !== didKey)
      await trx
        .updateTable('pdsServices')
        .set({ recoveryKey: didKey, formerRecoveryKeys: former, recoveryKeySetAt: new Date() })
        .set(CHANGED)
        .where('id', '=', serviceId)
        .execute()
      const summary = `${old ? 'Replaced the recovery key with' : 'Set the recovery key to'} ${didKey}`
      await recordAudit(trx, { serviceId, actor: 'owner', action: 'recovery-key.set', summary })
      return true
    })
  }

  /** Adds the key to the accounts that lack it. It needs no running PDS, as we hold the PDS's key. */
  async addToAccounts(pds: Pds, signal: AbortSignal): Promise<void> {
    if (!pds.recoveryKey) return
    const host = await this.watch.hostKeysOf(pds)
    for (const resident of await this.residents.of(pds.id)) {
      signal.throwIfAborted()
      if (resident.checkedAt && standingOf(resident, pds.url, host) === 'pending')
        await this.#addTo(resident)
    }
  }

  /** The directory says what is left to do, so an operation that a crash hid is not made twice. */
  async #addTo(known: Resident): Promise<void> {
    const { resident, pds, host, log } = await this.watch.lookAt(known)
    const head = headOf(log)
    if (!head || standingOf(resident, pds.url, host) !== 'pending') return
    const refuse = (why: string): Promise<void> =>
      this.residents.update(resident, { keyRefusal: `${why} It will be tried again.` })
    if (hasUsedOurShare(log)) return refuse('This identity has been changed too often lately.')

    const state = { ...head.state, rotationKeys: ranked(head.state.rotationKeys, host) }
    const operation = await signOperation(state, head.cid, await this.watch.rotationKeyOf(pds))
    try {
      await this.directory.submit(resident.did, operation)
    } catch (error) {
      if (!(error instanceof OperationRefused)) throw error
      this.log.warn({ err: error, did: resident.did }, 'the directory refused a recovery key')
      return refuse('The PLC directory refused the change.')
    }
    await this.watch.lookAt(resident)
  }
}

function hasUsedOurShare(log: LogEntry[]): boolean {
  const within = (hours: number): number =>
    log.filter(({ createdAt }) => Date.now() - createdAt.getTime() < hours * HOUR_MS).length
  return OUR_SHARE.some(({ hours, operations }) => within(hours) >= operations)
}
