import { Readings } from '@aloft/service'
import { type Kysely, sql } from 'kysely'
import type { Registry } from 'prom-client'
import type { Tables } from '../db/tables.js'

export function addIdentityGauge(registry: Registry, db: Kysely<Tables>): void {
  new Readings(registry, 'aloft_provisioner').gauge(
    'identities_overdue',
    'Identities not read from the PLC directory for a day, or with a change that is not yet mailed',
    async () => {
      const { rows } = await sql<{ count: number }>`
        select count(*) from residents join pds_services on id = service_id
        where desired <> 'deleted' and did like 'did:plc:%'
          and (coalesce(checked_at, changed_at) < now() - interval '24h' or unreported <> '[]')`.execute(
        db,
      )
      return rows[0]?.count ?? 0
    },
  )
}
