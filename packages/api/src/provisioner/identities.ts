import { z } from 'zod'
import { timestamp } from '../fields.js'
import { route } from '../route.js'
import { limited, needsPds } from './fields.js'

/** Whether an account lists the recovery key of its PDS, and if not, why. */
export const keyStanding = z.enum([
  'protected',
  'pending',
  'refused',
  'removed',
  'full',
  'locked',
  'unsupported',
  'elsewhere',
])

export const recoveryKey = z.object({
  available: z.boolean().describe('False where another host holds the keys of the PDS'),
  didKey: z.string().nullable(),
  setAt: timestamp.nullable(),
  accounts: z.array(
    z.object({
      did: z.string(),
      handle: z.string(),
      standing: keyStanding,
      reason: z.string().nullable().describe('Why the account lacks the key'),
    }),
  ),
})

export const identityRoutes = {
  recoveryKey: route({
    method: 'GET',
    path: '/api/pds/recovery-key',
    summary: 'Your recovery key, and which accounts list it',
    access: 'customer',
    output: recoveryKey,
    errors: needsPds,
  }),
  setRecoveryKey: route({
    method: 'POST',
    // The gateway passes on any path under /api/pds/, so this one lies outside it.
    path: '/confirmed/recovery-key',
    summary: 'Set or replace your recovery key',
    description:
      'The key is added to every account in the background. Setting the same key again retries the accounts that lack it.',
    access: 'customer',
    gateway: { path: '/api/pds/recovery-key', needsPassword: true },
    body: z.object({
      didKey: z.string().trim().max(256).describe('The public half, on secp256k1 or P-256'),
      password: z
        .string()
        .optional()
        .describe('Yours on this site. If you have none, sign in again just before.'),
    }),
    output: recoveryKey,
    errors: {
      ...needsPds,
      ...limited,
      InvalidKey: 400,
      WrongPassword: 403,
      SignInAgain: 403,
      NotSupported: 409,
    },
  }),
}
