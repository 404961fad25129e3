import { createHash, randomUUID } from 'node:crypto'
import { DAY_MS } from '@aloft/pacing'
import { HttpError } from '@aloft/service'
import type { AccountsDb } from '../db/tables.js'
import { hasAddress, placeholderAddress } from './mail.js'
import { issueResetToken } from './passwords.js'
import { expireLinks, findUser, removeWaysIn, type User } from './ways-in.js'

export const UNDO_DAYS = 7

export function hashOfToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url')
}

/** Changes an address, and records that the old one and billing are yet to be told. */
export function changeAddress(
  db: AccountsDb,
  user: User,
  to: Pick<User, 'email' | 'emailVerified'>,
): Promise<void> {
  // An address that was never confirmed may be a stranger's, who must not get the account.
  const canUndo = user.emailVerified && hasAddress(user)
  return db
    .transaction()
    .execute((trx) => store(trx, user, to, { canUndo, mailIsDue: hasAddress(user) }))
}

/**
 * Puts the old address back, and removes the password and the ways in that whoever changed it may
 * have added. Returns a token to choose a new password with.
 */
export function undoAddressChange(db: AccountsDb, token: string): Promise<string> {
  return db.transaction().execute(async (trx) => {
    const change = await trx
      .selectFrom('addressChange')
      .selectAll()
      .where(({ and }) => and({ undoHash: hashOfToken(token), canUndo: true }))
      .where('createdAt', '>', new Date(Date.now() - UNDO_DAYS * DAY_MS))
      .forUpdate()
      .executeTakeFirst()
    const user = change && (await findUser(trx, 'id', change.userId))
    if (!change || !user)
      throw new HttpError(400, 'InvalidToken', 'This link has expired, or it has been used.')
    await vacate(trx, change.oldEmail, user.id)
    // A later change must not be able to undo this one in turn.
    await trx
      .updateTable('addressChange')
      .set({ canUndo: false })
      .where('userId', '=', user.id)
      .where('createdAt', '>=', change.createdAt)
      .execute()
    await store(trx, user, { email: change.oldEmail, emailVerified: true })
    await removeWaysIn(trx, user.id, new Date(change.createdAt.getTime() - DAY_MS))
    await trx.deleteFrom('account').where('userId', '=', user.id).execute()
    return issueResetToken(trx, user.id)
  })
}

/** Signing up with the old address, which needs no proof, must not block the way back. */
async function vacate(trx: AccountsDb, email: string, forUserId: string): Promise<void> {
  const other = await findUser(trx, 'email', email)
  if (!other || other.id === forUserId) return
  if (other.emailVerified)
    throw new HttpError(
      409,
      'EmailTaken',
      `${email} now has another account here. Close that one or change its email address, then open this link again.`,
    )
  await trx
    .updateTable('user')
    .set({ email: placeholderAddress() })
    .where('id', '=', other.id)
    .execute()
  await expireLinks(trx, other.id)
}

async function store(
  trx: AccountsDb,
  { id: userId, email: oldEmail }: User,
  to: Pick<User, 'email' | 'emailVerified'>,
  notice = { canUndo: false, mailIsDue: false },
): Promise<void> {
  const now = new Date()
  await trx
    .updateTable('user')
    .set({ ...to, updatedAt: now })
    .where('id', '=', userId)
    .execute()
  await expireLinks(trx, userId)
  await trx
    .insertInto('addressChange')
    .values({ id: randomUUID(), userId, oldEmail, newEmail: to.email, ...notice, createdAt: now })
    .execute()
}
