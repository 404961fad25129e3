import { tidMillis } from '@aloft/firehose'
import { DAY_MS } from '@aloft/pacing'
import { type Selectable, sql } from 'kysely'
import { packDid, packDids, unpackDid } from '../db/packed-did.js'
import type { Db, Tables } from '../db/schema.js'
import { writeAlone } from '../index/writes.js'
import { unlessRefused } from '../remote/faults.js'
import type { Host, RepoPage } from '../remote/hosts.js'
import { doubtRepos } from './check-store.js'

/** A sweep adds checks only while fewer than this many are due, so that checks for live events are not delayed. */
const STEP = 200
const PAGE_SIZE = 1000
/** Revs and event times come from other people's clocks. */
const CLOCK_MARGIN_MS = DAY_MS
/** A rev from before the network existed is a counter, and says nothing of when it was made. */
const FIRST_REV_MS = Date.UTC(2022, 0)

type Sweep = Selectable<Tables['sweeps']>

interface Step {
  /** Repos whose records may have changed. */
  moved?: string[]
  /** Repos whose status may have changed too. */
  unsure?: string[]
  /** Repos with a head that the relay has accounted for. */
  listed?: string[]
  /** Absent after the last step. */
  next?: Pick<Sweep, 'stage' | 'cursor'>
}

/** What the index knows of a repo. */
interface Known {
  rev: string | null
  isHidden: boolean
  hasPairs: boolean
}

/** Begins, or begins again, the sweep that makes up for events missed after `lastEventAt`. */
export async function startSweep(trx: Db, relay: string, lastEventAt: Date | null): Promise<void> {
  const since = new Date(Math.max(0, Number(lastEventAt) - CLOCK_MARGIN_MS))
  await sql`
    insert into sweeps (relay, since) values (${relay}, ${since})
    on conflict (relay) do update set id = excluded.id, stage = 'active', cursor = null,
      since = least(sweeps.since, excluded.since)`.execute(trx)
  await sql`truncate sweep_listed`.execute(trx)
}

/**
 * After a gap in the stream, has those repos checked whose rev or status at the relay differs from
 * the index's, and those that the relay once sent and no longer lists. If it has no list, all are.
 */
export class GapSweep {
  constructor(
    private readonly db: Db,
    private readonly relayUrl: string,
    private readonly relay: Host,
  ) {}

  current(): Promise<Sweep | undefined> {
    return this.db
      .selectFrom('sweeps')
      .selectAll()
      .where('relay', '=', this.relayUrl)
      .executeTakeFirst()
  }

  /** Takes one step if there is one to take, and says whether it did. */
  async advance(): Promise<boolean> {
    const sweep = await this.current()
    if (!sweep || (await this.#isBusy())) return false
    const { moved = [], unsure = [], listed = [], next } = await this.#step(sweep)
    await writeAlone(this.db, async (trx) => {
      const isUnmoved = sql<boolean>`id = ${sweep.id} and stage = ${sweep.stage}
        and cursor is not distinct from ${sweep.cursor}`
      const advanced = await (next
        ? trx.updateTable('sweeps').set(next).where(isUnmoved).returning('id').execute()
        : trx.deleteFrom('sweeps').where(isUnmoved).returning('id').execute())
      if (advanced.length === 0) return
      await doubtRepos(trx, moved, { whole: true })
      await doubtRepos(trx, unsure, { whole: true, status: true })
      await (next
        ? sql`insert into sweep_listed select unnest(${packDids(listed)}::bytea[]) on conflict do nothing`
        : sql`truncate sweep_listed`
      ).execute(trx)
    })
    return true
  }

  async #isBusy(): Promise<boolean> {
    const due = sql`select from repo_checks where due_at <= now() offset ${STEP} limit 1`
    return (await due.execute(this.db)).rows.length > 0
  }

  async #step(sweep: Sweep): Promise<Step> {
    const { stage, cursor } = sweep
    if (stage === 'unlisted' || stage === 'all') return this.#indexed(sweep)
    const only = stage === 'inactive' ? stage : undefined
    const page = await unlessRefused(this.relay.listRepos(cursor, PAGE_SIZE, only))
    const after = { stage: only ? 'unlisted' : 'inactive', cursor: null } as const
    if (!page) return { next: only ? after : { stage: 'all', cursor: null } }
    // Another make of relay ignores `only`, and would list everything again.
    if (only && page.repos.some(({ active }) => active !== false)) return { next: after }
    const more = page.cursor !== cursor && page.cursor
    return { ...(await this.#compare(page, sweep)), next: more ? { stage, cursor: more } : after }
  }

  async #compare({ repos }: RepoPage, { since }: Sweep): Promise<Step> {
    const known = await this.#known(repos.map(({ did }) => did))
    const step: Required<Omit<Step, 'next'>> = { moved: [], unsure: [], listed: [] }
    const isOld = (rev: string): boolean =>
      tidMillis(rev) > FIRST_REV_MS && tidMillis(rev) < Number(since)
    for (const { did, rev, active } of repos) {
      const ours = known.get(did) as Known
      if (ours.rev) step.listed.push(did)
      if (active === false) {
        if (ours.hasPairs && !ours.isHidden) step.unsure.push(did)
      } else if (ours.isHidden) step.unsure.push(did)
      else if (ours.rev ? rev !== ours.rev : !(rev && isOld(rev))) step.moved.push(did)
    }
    return step
  }

  async #known(dids: string[]): Promise<Map<string, Known>> {
    const { rows } = await sql<Known & { did: Buffer }>`
      select did, (select rev from heads where did = given.did) as rev,
        exists (select from inactive_repos where did = given.did) as "isHidden",
        exists (select from pairs where did = given.did) as "hasPairs"
      from unnest(${packDids(dids)}::bytea[]) as given (did)`.execute(this.db)
    return new Map(rows.map((row) => [unpackDid(row.did), row]))
  }

  async #indexed({ stage, cursor }: Sweep): Promise<Step> {
    const [tables, size] =
      stage === 'all' ? [['pairs', 'heads', 'inactive_repos'], STEP] : [['heads'], PAGE_SIZE]
    const following = (table: string) => sql`(
      select distinct did from ${sql.table(table)} where did > ${packDid(cursor ?? '')}
      order by did limit ${size})`
    const { rows } = await sql<{ did: Buffer; listed: boolean }>`
      select did, exists (select from sweep_listed where did = repo.did) as listed
      from (${sql.join(tables.map(following), sql` union `)}) as repo
      order by did limit ${size}`.execute(this.db)
    const last = rows[size - 1]
    return {
      unsure: rows.flatMap(({ did, listed }) => (listed ? [] : unpackDid(did))),
      next: last && { stage, cursor: unpackDid(last.did) },
    }
  }
}
