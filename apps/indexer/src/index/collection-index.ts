import { type Kysely, sql } from 'kysely'
import type { Tables } from '../db/schema.js'

/** That a repo holds a collection or no longer does; without `nsid`, that it is active or is not. */
export interface Change {
  seq: number
  did: string
  nsid?: string
  present: boolean
}

export class CollectionIndex {
  constructor(private readonly db: Kysely<Tables>) {}

  /** In order of DID, so that a page boundary stays right whatever is written meanwhile. */
  async repos(nsid: string, afterDid: string, limit: number): Promise<string[]> {
    const { rows } = await sql<{ did: string }>`
      select did from pairs
      where collection_id = (select id from collections where nsid = ${nsid}) and did > ${afterDid}
        and not exists (select from inactive_repos where inactive_repos.did = pairs.did)
      order by did limit ${limit}`.execute(this.db)
    return rows.map(({ did }) => did)
  }

  async cursor(relay: string): Promise<number> {
    const row = await this.db
      .selectFrom('cursors')
      .select('seq')
      .where('relay', '=', relay)
      .executeTakeFirst()
    return row?.seq ?? 0
  }

  /** Applies changes with their cursor. Those that another replica has applied already are skipped. */
  async apply(relay: string, changes: Change[], seq: number): Promise<void> {
    await this.db.transaction().execute(async (trx) => {
      const saved = await trx
        .insertInto('cursors')
        .values({ relay, seq: 0 })
        .onConflict((conflict) => conflict.column('relay').doUpdateSet({ relay }))
        .returning('seq')
        .executeTakeFirstOrThrow()
      if (saved.seq >= seq) return
      const latest = new Map(
        changes
          .filter((change) => change.seq > saved.seq)
          .map((change) => [`${change.did} ${change.nsid}`, change]),
      )
      const batch = sql`jsonb_to_recordset(${JSON.stringify([...latest.values()])}) as batch (did text, nsid text, present boolean)`
      await sql`
        insert into collections (nsid)
        select distinct nsid from ${batch}
        where present and nsid is not null and not exists (select from collections where nsid = batch.nsid)
        on conflict do nothing`.execute(trx)
      await sql`
        with changes as (select did, nsid, present, id from ${batch} left join collections using (nsid)),
        added as (
          insert into pairs select id, did from changes where present and id is not null on conflict do nothing
        ), removed as (
          delete from pairs using changes where not present and collection_id = id and pairs.did = changes.did
        ), hidden as (
          insert into inactive_repos select did from changes where nsid is null and not present on conflict do nothing
        )
        delete from inactive_repos where did in (select did from changes where nsid is null and present)`.execute(
        trx,
      )
      await trx.updateTable('cursors').set({ seq }).where('relay', '=', relay).execute()
    })
  }
}
