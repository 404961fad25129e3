import type { Migrations } from '@aloft/database'
import { type CheckoutCompleted, outboxMigration } from '@aloft/queue'
import type { Generated, Selectable } from 'kysely'

export interface Tables {
  pdsServices: CheckoutCompleted & {
    id: string
    driver: string
    status: Generated<'provisioning' | 'running' | 'deploy_failed'>
    sealedSecrets: string
    url: string | null
    error: string | null
    createdAt: Generated<Date>
    updatedAt: Generated<Date>
  }
  /** A port is part of a local PDS's URL, so it is given once and for good. */
  processPorts: { serviceId: string; port: number }
}

export type PdsService = Selectable<Tables['pdsServices']>

export const migrations: Migrations = {
  '001-outbox': outboxMigration,
  '002-services': `
    create table pds_services (
      id uuid primary key,
      user_id text not null unique,
      email text not null,
      username text not null,
      hostname text not null unique,
      plan_id text not null,
      disk_gb integer not null,
      max_accounts integer not null,
      driver text not null,
      status text not null default 'provisioning',
      sealed_secrets text not null,
      url text,
      error text,
      created_at timestamptz not null default now(),
      updated_at timestamptz not null default now()
    );
    create table process_ports (
      service_id uuid primary key references pds_services,
      port integer not null unique
    );
  `,
}
