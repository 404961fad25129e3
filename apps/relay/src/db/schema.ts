import type { Migrations } from '@aloft/database'
import type { Generated } from 'kysely'

export type HostStatus = 'active' | 'idle' | 'offline'

export interface Tables {
  hosts: {
    id: Generated<number>
    hostname: string
    tls: boolean
    status: Generated<HostStatus>
    accountLimit: number | null
    cursor: Generated<number>
    finishedAhead: Generated<number[]>
  }
  accounts: {
    did: string
    hostId: number
    status: string
    rev: string | null
    commit: Buffer | null
    data: Buffer | null
    key: Buffer
    resolvedAt: number
  }
  /** One row. The other tables hold the effects of the log up to `position`, and no further. */
  checkpoint: { position: number; seq: number }
}

export const migrations: Migrations = {
  '001-state': `
    create table hosts (
      id integer primary key generated always as identity,
      hostname text not null unique,
      tls boolean not null,
      status text not null default 'active',
      account_limit integer,
      cursor bigint not null default 0,
      finished_ahead jsonb not null default '[]'
    );
    create table accounts (
      id bigint generated always as identity unique,
      resolved_at bigint not null,
      host_id integer not null,
      did text collate "C" primary key,
      status text not null,
      rev text,
      commit bytea,
      data bytea,
      key bytea not null
    ) with (fillfactor = 85);
    create table checkpoint (position bigint not null, seq bigint not null);
    insert into checkpoint values (0, 0);
  `,
}
