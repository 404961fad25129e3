import type { Migrations } from '@aloft/database'
import { outboxMigration } from '@aloft/queue'

export const migrations: Migrations = {
  '001-outbox': outboxMigration,
  '002-orders': `
    create table customers (
      user_id text primary key,
      stripe_customer_id text not null unique,
      created_at timestamptz not null default now()
    );
    create table orders (
      id uuid primary key default gen_random_uuid(),
      user_id text not null,
      email text not null,
      username text not null,
      hostname text not null,
      plan_id text not null,
      status text not null default 'open',
      stripe_session_id text unique,
      stripe_subscription_id text,
      created_at timestamptz not null default now()
    );
    create unique index orders_one_per_user on orders (user_id) where status <> 'closed';
    create unique index orders_one_per_hostname on orders (hostname) where status <> 'closed';
    create table stripe_events (
      id text primary key,
      type text not null,
      payload text not null,
      received_at timestamptz not null default now()
    );
  `,
}
