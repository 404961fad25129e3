import { DirectoryUnavailable, headOf, type IdentityState, type LogEntry, pdsOf } from '@aloft/plc'
import { Secp256k1Keypair } from '@atproto/crypto'
import { type Kysely, sql } from 'kysely'
import pLimit from 'p-limit'
import { recordAudit } from '../audit/audit-log.js'
import type { ForeignOperation, Pds, Tables } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import type { PdsStore } from '../fleet/store.js'
import type { PdsClients } from '../pds/clients.js'
import type { Resident, ResidentChanges, Residents } from '../residents/store.js'
import { isServing } from '../residents/upkeep.js'
import { type Directory, isPlc } from './directory.js'
import type { HostKeys } from './ranking.js'
import { foreignOperations } from './review.js'
import { stateOfDocument } from './web-document.js'

const LOOKS_AT_A_TIME = 4

/** An account after a look at its identity, with all that the look was based on. */
export interface Look {
  resident: Resident
  pds: Pds
  host: HostKeys
  log: LogEntry[]
}

/** Keeps a copy of each account's identity, and notices the changes that we did not make. */
export class IdentityWatch {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly store: PdsStore,
    private readonly fleet: Fleet,
    private readonly clients: PdsClients,
    private readonly residents: Residents,
    private readonly directory: Directory,
    private readonly intervalMs: number,
  ) {}

  /** The key with which a PDS signs changes to its accounts' identities. */
  rotationKeyOf(pds: Pds): Promise<Secp256k1Keypair> {
    return Secp256k1Keypair.import(this.store.secretsOf(pds).rotationKey)
  }

  async hostKeysOf(pds: Pds): Promise<HostKeys> {
    const { driver, recoveryKey, formerRecoveryKeys } = pds
    const pdsKey = driver === 'remote' ? undefined : (await this.rotationKeyOf(pds)).did()
    return { pdsKey, recoveryKey, formerRecoveryKeys }
  }

  /** Looks at the accounts that are new, have changed on the PDS, or have waited for the interval. */
  async lookAtDue(pds: Pds, signal: AbortSignal): Promise<void> {
    const due = (await this.residents.of(pds.id)).filter(
      (resident) => Date.now() - lastLookAt(resident) >= this.intervalMs,
    )
    const [failure] = await this.lookAtAll(due.sort(byLastLook), signal)
    if (failure) throw failure
  }

  /** Gives the errors. One identity that cannot be read hides no other. */
  async lookAtAll(residents: Resident[], signal?: AbortSignal): Promise<unknown[]> {
    const failures: unknown[] = []
    let outages = 0
    await pLimit(LOOKS_AT_A_TIME).map(residents, async (resident) => {
      if (signal?.aborted || outages >= LOOKS_AT_A_TIME) return
      await this.lookAt(resident).catch((error: unknown) => {
        if (error instanceof DirectoryUnavailable) outages++
        failures.push(error)
      })
    })
    return failures
  }

  async lookAt(resident: Resident): Promise<Look> {
    const { did, serviceId, seenCid } = resident
    const checkedAt = new Date()
    const log = isPlc(did) ? await this.directory.plc.log(did) : []
    const identity = isPlc(did) ? (headOf(log)?.state ?? null) : await this.#webIdentity(did)
    // These are read after the log, so that they explain every operation of ours that is in it.
    const pds = await this.fleet.get(serviceId)
    const host = await this.hostKeysOf(pds)
    const onPds = await this.#askPds(pds, resident, identity)

    const foreign = await foreignOperations(log, seenCid, { ...host, ...onPds, url: pds.url })
    const hasKey = pds.recoveryKey !== null && identity?.rotationKeys.includes(pds.recoveryKey)
    const changes = {
      ...onPds,
      checkedAt,
      seenCid: log.at(-1)?.cid ?? seenCid,
      keyRefusal: null,
      ...(hasKey && { keyGiven: pds.recoveryKey }),
    }
    await this.#record(
      resident,
      { ...changes, identity: identity && JSON.stringify(identity) },
      foreign,
    )
    return { resident: { ...resident, ...changes, identity }, pds, host, log }
  }

  async #webIdentity(did: string): Promise<IdentityState | null> {
    const document = await this.directory.webDocument(did)
    return document ? stateOfDocument(document) : null
  }

  /** If the PDS does not answer, what it said last time stands: the watch goes on without it. */
  async #askPds(
    pds: Pds,
    { did, handle, hasOtherKey }: Resident,
    identity: IdentityState | null,
  ): Promise<Pick<Resident, 'handle' | 'hasOtherKey'>> {
    if (!identity || pdsOf(identity) !== pds.url || !isServing(pds)) return { handle, hasOtherKey }
    try {
      const client = await this.clients.open(pds)
      const account = await client.account(did)
      const key = identity.verificationMethods.atproto ?? ''
      const isOther = account.status === 'active' && !(await client.isSignedBy(did, key))
      return { handle: account.handle, hasOtherKey: isOther }
    } catch {
      return { handle, hasOtherKey }
    }
  }

  /** Of two looks that find the same operation at once, one records it. */
  async #record(
    { serviceId, did, handle, seenCid }: Resident,
    changes: ResidentChanges,
    foreign: ForeignOperation[],
  ): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      const { numUpdatedRows } = await trx
        .updateTable('residents')
        .set({ ...changes, unreported: sql`unreported || ${JSON.stringify(foreign)}::jsonb` })
        .where('serviceId', '=', serviceId)
        .where('did', '=', did)
        .where('seenCid', 'is not distinct from', seenCid)
        .executeTakeFirst()
      for (const { signer, changes } of numUpdatedRows ? foreign : [])
        await recordAudit(trx, {
          serviceId,
          actor: 'system',
          action: 'identity.foreign',
          subject: did,
          summary: `The identity of ${handle} was changed with ${signer}, but not by us. ${changes.join('. ')}`,
        })
    })
  }
}

/** A look from before the account changed on the PDS counts as none. */
function lastLookAt({ checkedAt, changedAt }: Resident): number {
  return checkedAt && checkedAt >= changedAt ? checkedAt.getTime() : 0
}

export function byLastLook(a: Resident, b: Resident): number {
  return lastLookAt(a) - lastLookAt(b)
}
