import type { Migrations } from '@aloft/database'
import type { Generated, Kysely } from 'kysely'

/** The tables that are used through the query builder. Every `did` is packed: see `packDid`. */
export interface Tables {
  collections: { id: Generated<number>; nsid: string; repos: Generated<number> }
  cursors: { relay: string; seq: number; epoch: Generated<number>; eventAt: Date | null }
  repoChecks: {
    did: Buffer
    doubt: number
    attempts: number
    dueAt: Date | null
    error: string | null
  }
  sweeps: {
    relay: string
    id: Generated<number>
    since: Date
    /** What is being read: the relay's lists, and then the repos in the index. */
    stage: Generated<'active' | 'inactive' | 'unlisted' | 'all'>
    cursor: string | null
  }
  backfillRuns: {
    source: string
    id: Generated<number>
    tls: boolean
    wanted: string[] | null
    warning: string | null
    importedBefore: Generated<number>
    startedAt: Generated<Date>
    stopped: Generated<boolean>
  }
  backfillProgress: {
    source: string
    collection: string
    cursor: string | null
    importedCount: Generated<number>
    completedAt: Date | null
    error: string | null
    run: number
    pending: boolean
    pages: Generated<number>
    landmark: string | null
    attempts: Generated<number>
    retryAt: Generated<Date>
    queuedAt: Date | null
    updatedAt: Generated<Date>
  }
}

export type Db = Kysely<Tables>

export const migrations: Migrations = {
  '001-index': `
    create table collections (
      id integer primary key generated always as identity,
      nsid text collate "C" not null unique
    );
    create table pairs (
      collection_id integer not null,
      did text collate "C" not null,
      primary key (collection_id, did)
    );
    create table inactive_repos (did text collate "C" primary key);
    create table cursors (relay text primary key, seq bigint not null);
  `,
  '002-packed-dids': `
    create function pack_did(did text) returns bytea immutable language sql return case
      when did collate "C" ~ '^did:plc:[a-z0-9]{24}$'
      then decode('01', 'hex') || decode(translate(substr(did, 9), '0123456789', 'ABCDEFGHIJ'), 'base64')
      else convert_to(did, 'UTF8') end;
    alter table pairs alter did type bytea using pack_did(did);
    alter table inactive_repos alter did type bytea using pack_did(did);
    -- On the DID alone, so that Postgres stores each DID once with a list of its rows.
    create index pairs_did on pairs (did);

    -- How many active repos hold the collection.
    alter table collections add repos bigint not null default 0;
    update collections set repos = (
      select count(*) from pairs where collection_id = id
        and not exists (select from inactive_repos where inactive_repos.did = pairs.did));
  `,
  '003-checks': `
    -- Pairs known to be gone, which no backfill may bring back.
    create table removals (
      collection_id integer not null,
      did bytea not null,
      primary key (collection_id, did)
    );
    -- Each repo's last commit, to tell whether the next one follows it.
    create table heads (did bytea primary key, rev text collate "C" not null, root text not null)
      with (fillfactor = 90);
    alter table cursors add epoch integer not null default 0, add event_at timestamptz;

    -- Repos whose PDS is to be asked. Without due_at, the asking has failed and is not repeated.
    create table repo_checks (
      did bytea primary key,
      doubt bigserial,
      question jsonb not null,
      attempts integer not null default 0,
      due_at timestamptz,
      error text
    );
    create index on repo_checks (due_at) where due_at is not null;
    create table sweeps (
      relay text primary key,
      id serial,
      since timestamptz not null,
      listing boolean not null default true,
      cursor text
    );
    create unlogged table request_budgets (host text primary key, next_at timestamptz not null);
  `,
  '004-backfill': `
    -- The latest run from each source.
    create table backfill_runs (
      source text primary key,
      id serial,
      tls boolean not null,
      wanted text[],
      warning text,
      imported_before bigint not null default 0,
      started_at timestamptz not null default now(),
      stopped boolean not null default false
    );
    create table backfill_progress (
      source text not null,
      collection text collate "C" not null,
      cursor text,
      imported_count bigint not null default 0,
      completed_at timestamptz,
      error text,
      run integer not null,
      pending boolean not null,
      pages integer not null default 0,
      landmark text,
      attempts integer not null default 0,
      retry_at timestamptz not null default now(),
      queued_at timestamptz,
      updated_at timestamptz not null default now(),
      primary key (source, collection)
    );
    create index on backfill_progress (run) where pending;
  `,
  '005-sweep-stages': `
    alter table sweeps add stage text not null default 'active';
    update sweeps set stage = case when listing then 'active' else 'all' end,
      cursor = case when listing then null else cursor end;
    alter table sweeps drop listing;
    -- The repos with a head that the relay has listed in this sweep.
    create table sweep_listed (did bytea primary key);
  `,
}
