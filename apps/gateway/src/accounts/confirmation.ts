import { HttpError } from '@aloft/service'
import { verifyPassword } from 'better-auth/crypto'
import type { AccountsDb } from '../db/tables.js'
import { Guesses } from './guesses.js'
import { passwordHashOf } from './ways-in.js'

const FRESH_MINUTES = 10

export interface SignedIn {
  user: { id: string; email: string }
  session: { createdAt: Date }
}

export function isFresh({ session }: SignedIn): boolean {
  return Date.now() - session.createdAt.getTime() < FRESH_MINUTES * 60_000
}

/** A customer gives their password, or if they have none, has just signed in. */
export async function confirmIdentity(
  db: AccountsDb,
  signedIn: SignedIn,
  password: string | undefined,
): Promise<void> {
  const hash = await passwordHashOf(db, signedIn.user.id)
  if (!hash) {
    if (isFresh(signedIn)) return
    const message = `To confirm that it is you, sign out and in again. Then repeat this within ${FRESH_MINUTES} minutes.`
    throw new HttpError(403, 'SignInAgain', message)
  }
  if (!password) throw new HttpError(403, 'WrongPassword', 'Give your password to do this.')
  const guesses = guessesWhileSignedIn(db, signedIn)
  await guesses.take()
  if (!(await verifyPassword({ hash, password })))
    throw new HttpError(403, 'WrongPassword', 'That is not your password.')
  await guesses.giveBack()
}

export function guessesWhileSignedIn(db: AccountsDb, { user }: SignedIn): Guesses {
  return new Guesses(db, user.email, 'session')
}
