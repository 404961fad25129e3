import type { Migrations } from '@aloft/database'

/** The first makes the tables that better-auth expects. A test holds them to its schema. */
export const migrations: Migrations = {
  '001-accounts': `
    create table "user" (
      id text primary key,
      name text not null,
      email text not null unique,
      "emailVerified" boolean not null,
      image text,
      "createdAt" timestamptz not null default now(),
      "updatedAt" timestamptz not null default now()
    );
    create table session (
      id text primary key,
      "userId" text not null references "user" on delete cascade,
      token text not null unique,
      "expiresAt" timestamptz not null,
      "ipAddress" text,
      "userAgent" text,
      "createdAt" timestamptz not null default now(),
      "updatedAt" timestamptz not null
    );
    create index "session_userId_idx" on session ("userId");
    create table account (
      id text primary key,
      "userId" text not null references "user" on delete cascade,
      "accountId" text not null,
      "providerId" text not null,
      "accessToken" text,
      "refreshToken" text,
      "idToken" text,
      "accessTokenExpiresAt" timestamptz,
      "refreshTokenExpiresAt" timestamptz,
      scope text,
      password text,
      "createdAt" timestamptz not null default now(),
      "updatedAt" timestamptz not null
    );
    create index "account_userId_idx" on account ("userId");
    create table verification (
      id text primary key,
      identifier text not null,
      value text not null,
      "expiresAt" timestamptz not null,
      "createdAt" timestamptz not null default now(),
      "updatedAt" timestamptz not null default now()
    );
    create index verification_identifier_idx on verification (identifier);
  `,
  '002-operators': `
    create table operator (
      "userId" text primary key references "user" on delete cascade,
      "grantedAt" timestamptz not null default now()
    );
  `,
  '003-atproto': `
    create table linked_accounts (
      did text primary key,
      customer_id text not null unique references "user" on delete cascade,
      handle text,
      issuer text not null,
      pds text not null
    );
    create table service_choices (
      customer_id text primary key references "user" on delete cascade,
      service_id text not null
    );
    create table oauth_secrets (
      key text primary key,
      sealed text not null,
      expires_at timestamptz not null
    );
    create index on oauth_secrets (expires_at);
  `,
}
