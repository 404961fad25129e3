import type { Kysely, Selectable, Updateable } from 'kysely'
import type { Tables } from '../db/tables.js'

export type BackupState = Selectable<Tables['backupStates']>

export function stateOf(db: Kysely<Tables>, serviceId: string): Promise<BackupState | undefined> {
  return db
    .selectFrom('backupStates')
    .selectAll()
    .where('serviceId', '=', serviceId)
    .executeTakeFirst()
}

export async function updateState(
  db: Kysely<Tables>,
  serviceId: string,
  changes: Updateable<Tables['backupStates']>,
): Promise<void> {
  await db
    .insertInto('backupStates')
    .values({ ...changes, serviceId })
    .onConflict((conflict) => conflict.column('serviceId').doUpdateSet(changes))
    .execute()
}
