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
      for (let port = first; port < first + count; port++) {
        if (claims.some((claim) => claim.port === port) || !(await isPortFree(port))) continue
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

  async release(serviceId: string): Promise<void> {
    await this.db.deleteFrom('processPorts').where('serviceId', '=', serviceId).execute()
  }
}
