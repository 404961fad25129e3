import type { collectionCount } from '@aloft/api/indexer'
import { sql } from 'kysely'
import type { z } from 'zod'
import { packDid, unpackDid } from '../db/packed-did.js'
import type { Db } from '../db/schema.js'

type CollectionCount = z.output<typeof collectionCount>

/** The questions that the index answers. */
export class CollectionIndex {
  constructor(private readonly db: Db) {}

  /** In order of DID, so that a page boundary stays right whatever is written meanwhile. */
  async repos(nsid: string, afterDid: string, limit: number): Promise<string[]> {
    // Given an equality, Postgres guesses that the collection is of average size, and may sort all of
    // a large one for each page. A range it takes for a ninth of the table, and so reads in order.
    const { rows } = await sql<{ did: Buffer }>`
      with collection as (select id from collections where nsid = ${nsid})
      select did from pairs
      where (collection_id, did) > ((table collection), ${packDid(afterDid)})
        and collection_id <= (table collection)
        and not exists (select from inactive_repos where did = pairs.did)
      order by collection_id, did limit ${limit}`.execute(this.db)
    return rows.map(({ did }) => unpackDid(did))
  }

  collections(prefix: string, after: string, limit: number): Promise<CollectionCount[]> {
    return this.#held(prefix).where('nsid', '>', after).orderBy('nsid').limit(limit).execute()
  }

  largestCollections(prefix: string, limit: number): Promise<CollectionCount[]> {
    return this.#held(prefix).orderBy('repos', 'desc').orderBy('nsid').limit(limit).execute()
  }

  /** Whether or not the repo is active. */
  async collectionsOf(did: string, after = '', limit?: number): Promise<string[]> {
    const { rows } = await sql<{ nsid: string }>`
      select nsid from pairs join collections on id = collection_id
      where did = ${packDid(did)} and nsid > ${after}
      order by nsid limit ${limit ?? null}`.execute(this.db)
    return rows.map(({ nsid }) => nsid)
  }

  async isActive(did: string): Promise<boolean> {
    const { rows } = await sql`select from inactive_repos where did = ${packDid(did)}`.execute(
      this.db,
    )
    return rows.length === 0
  }

  /** Every collection that has been seen, even if no repo holds it now. */
  async knownCollections(): Promise<string[]> {
    const rows = await this.db.selectFrom('collections').select('nsid').execute()
    return rows.map(({ nsid }) => nsid)
  }

  totals(): Promise<{ collections: number; pairs: number }> {
    return this.db
      .selectFrom('collections')
      .where('repos', '>', 0)
      .select([
        sql<number>`count(*)`.as('collections'),
        sql<number>`coalesce(sum(repos), 0)::bigint`.as('pairs'),
      ])
      .executeTakeFirstOrThrow()
  }

  #held(prefix: string) {
    return this.db
      .selectFrom('collections')
      .select(['nsid as collection', 'repos'])
      .where('repos', '>', 0)
      .where(sql<boolean>`starts_with(nsid, ${prefix})`)
  }
}
