import type { Migrations } from '@aloft/database'
import type { Generated } from 'kysely'

export interface Tables {
  collections: { id: Generated<number>; nsid: string }
  pairs: { collectionId: number; did: string }
  /** Their pairs are kept, and hidden. */
  inactiveRepos: { did: string }
  cursors: { relay: string; seq: number }
}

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
}
