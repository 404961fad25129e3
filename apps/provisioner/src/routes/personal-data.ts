import { provisioner } from '@aloft/api/provisioner'
import { type App, implement } from '@aloft/service'
import type { Kysely } from 'kysely'
import type { Tables } from '../db/tables.js'
import { customerData } from '../personal-data/personal-data.js'

export function addPersonalDataRoutes(app: App, db: Kysely<Tables>): void {
  implement(app, provisioner.customerData, ({ params }) => customerData(db, params.userId))
}
