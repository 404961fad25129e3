import { HttpError } from '@aloft/service'
import { counted } from '../health/finding.js'
import { recommendedBy } from './change.js'
import type { Ends } from './ends.js'

/** What the old host says that it holds and no move can carry. Undefined if there is nothing. */
export async function leftBehind({ from, oldHost }: Ends): Promise<string | undefined> {
  const [status, appPasswords, credentials] = await Promise.all([
    ifOffered(from.call(({ com }, auth) => com.atproto.server.checkAccountStatus({}, auth))),
    ifOffered(from.call(({ com }, auth) => com.atproto.server.listAppPasswords({}, auth))),
    ifOffered(recommendedBy(from)),
  ])
  const otherKeys = Object.keys(credentials?.verificationMethods ?? {}).filter(
    (id) => id !== 'atproto',
  )
  const things = [
    status?.privateStateValues && counted(status.privateStateValues, 'private value'),
    appPasswords?.passwords.length && counted(appPasswords.passwords.length, 'app password'),
    otherKeys.length && `any private data that depends on its key ${otherKeys.join(' or ')}`,
  ].filter(Boolean)
  if (things.length === 0) return undefined
  return `A move cannot carry these from ${oldHost.xrpc.name}: ${things.join('; ')}.`
}

/** Not every host has every method, and hosts report an unknown one in different ways. */
function ifOffered<T>(call: Promise<T>): Promise<T | undefined> {
  return call.catch((error: unknown) => {
    if (error instanceof HttpError) return undefined
    throw error
  })
}
