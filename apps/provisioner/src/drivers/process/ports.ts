import { lockForTransaction } from '@aloft/database'
import { isPortFree } from '@aloft/processes'
import type { Kysely } from 'kysely'
import type { Tables } from '../../db/tables.js'

/** Which PDS has which port. */
export class Ports {
  constructor(
    private readonly db: Kysely<Tables>,
    private readonly first: number,
    private readonly count: number,
  ) {}

  /** The same port every time, until it is released. */
  claim(serviceId: string): Promise<number> {
    const { first, count } = this
    return this.db.transaction().execute(async (trx) => {
      await lockForTransaction(trx, 'process ports')
      const claims = await trx.selectFrom('processPorts').selectAll().execute()
      const own = claims.find((claim) => claim.serviceId === serviceId)
      if (own) return own.port
      const taken = new Set(claims.map(({ port }) => port))
      for (let port = first; port < first + count; port++) {
        if (taken.has(port) || !(await isPortFree(port))) continue
        await trx.insertInto('processPorts').values({ serviceId, port }).execute()
        return port
      }
      throw new Error(
        `All ${count} ports for PDSes are in use. The operator must raise PDS_PORT_COUNT.`,
      )
    })
  }

  async of(serviceId: string): Promise<number | undefined> {
    const claims = this.db.selectFrom('processPorts').select('port')
    return (await claims.where('serviceId', '=', serviceId).executeTakeFirst())?.port
  }

  /** By the id of each PDS. */
  async all(): Promise<Map<string, number>> {
    const claims = await this.db.selectFrom('processPorts').selectAll().execute()
    return new Map(claims.map(({ serviceId, port }) => [serviceId, port]))
  }

  /** How many are not claimed. */
  async free(): Promise<number> {
    const { first, count } = this
    const { claimed } = await this.db
      .selectFrom('processPorts')
      .select(({ fn }) => fn.countAll<number>().as('claimed'))
      .where(({ between }) => between('port', first, first + count - 1))
      .executeTakeFirstOrThrow()
    return count - claimed
  }

  async release(serviceId: string): Promise<void> {
    await this.db.deleteFrom('processPorts').where('serviceId', '=', serviceId).execute()
  }
}
