import type { leaving } from '@aloft/api/provisioner'
import { HOUR_MS } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { z } from 'zod'
import { recordAudit } from '../audit/audit-log.js'
import type { Settings } from '../config.js'
import type { Pds, Tables } from '../db/tables.js'
import type { Driver } from '../drivers/driver.js'
import { isRetentionOver } from '../fleet/steps.js'
import { CHANGED } from '../fleet/store.js'
import type { Resident } from '../residents/store.js'

export type Leaving = z.output<typeof leaving>

/**
 * Runs a suspended PDS for a while, so that its accounts can move away. An open PDS is wanted
 * `running`, which also puts off its deletion. `openUntil` marks that it is not paid for.
 */
export class Openings {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly settings: Pick<Settings, 'LEAVING_OPENINGS' | 'LEAVING_PERIOD'>,
  ) {}

  view(pds: Pds): Leaving {
    const { hostname, url, openUntil, deleteAfter } = pds
    return {
      hostname,
      url,
      state: stateOf(pds),
      openUntil,
      deleteAfter,
      openingsLeft: Math.max(0, this.settings.LEAVING_OPENINGS - pds.openings),
      openingHours: this.settings.LEAVING_PERIOD / HOUR_MS,
      refusal: this.#refusal(pds)?.message ?? null,
    }
  }

  /** Without a resident, it is the owner who asks. A PDS that is open already stays as it is. */
  open(serviceId: string, resident?: Resident): Promise<Pds> {
    return this.db.transaction().execute(async (trx) => {
      const pds = await trx
        .selectFrom('pdsServices')
        .selectAll()
        .where('id', '=', serviceId)
        .forUpdate()
        .executeTakeFirstOrThrow()
      const refusal = this.#refusal(pds)
      if (refusal) throw refusal
      if (pds.openUntil) return pds

      const openUntil = new Date(Date.now() + this.settings.LEAVING_PERIOD)
      const who = resident ? `${resident.handle} opened` : 'Opened'
      await recordAudit(trx, {
        serviceId,
        actor: resident ? 'system' : 'owner',
        action: 'pds.open',
        subject: resident?.did,
        summary: `${who} the PDS for leaving, until ${openUntil.toUTCString()}`,
      })
      return trx
        .updateTable('pdsServices')
        .set({ ...CHANGED, desired: 'running', openUntil, openings: pds.openings + 1 })
        .where('id', '=', serviceId)
        .returningAll()
        .executeTakeFirstOrThrow()
    })
  }

  /** Before an opened PDS starts, since it takes sign-ups from its first moment. */
  async closeInvites(pds: Pds, driver: Driver, signal: AbortSignal): Promise<void> {
    if (!pds.openUntil || pds.status === 'running') return
    const { id } = pds
    const { invites } = (await driver.runTask?.(pds, { type: 'close-invites', id }, signal)) ?? {}
    if (!invites) return
    const summary = `Disabled all open invites (${invites}), because the PDS is open only for leaving`
    await recordAudit(this.db, {
      serviceId: id,
      actor: 'system',
      action: 'invite.disable',
      summary,
    })
  }

  /** Suspends the PDSes whose opening is over. */
  async closeExpired(): Promise<void> {
    await this.db
      .updateTable('pdsServices')
      .set({ ...CHANGED, desired: 'suspended', openUntil: null })
      .where('openUntil', '<=', new Date())
      .execute()
  }

  #refusal(pds: Pds): HttpError | undefined {
    const { hostname, desired } = pds
    const refuse = (error: string, why: string): HttpError =>
      new HttpError(409, error, `${hostname} ${why}.`)
    if (pds.held) return refuse('OnHold', 'is on hold. Only the operator of this site can start it')
    if (pds.openUntil) return undefined
    if (desired === 'running')
      return refuse('NotSuspended', 'is not suspended, so it needs no opening')
    if (desired === 'deleted' || isRetentionOver(pds, new Date()))
      return refuse('RetentionOver', 'is past the time for which it is kept')
    if (!pds.url) return refuse('NotSuspended', 'has never run, so it has no accounts')
    if (pds.openings >= this.settings.LEAVING_OPENINGS)
      return refuse(
        'NoOpeningsLeft',
        'has used all its openings. Its owner can subscribe again, or move accounts with a recovery key and a download',
      )
    return undefined
  }
}

function stateOf({ desired, status, openUntil }: Pds): Leaving['state'] {
  if (!openUntil) return desired
  return status === 'running' ? 'open' : 'opening'
}
