import { z } from 'zod'
import { done } from '../fields.js'
import { route } from '../route.js'

/** A handle or a DID, as someone typed it. */
export const identifierText = z.string().max(2048)

/** What a customer can ask the gateway to do in their account. */
export const accountAction = z.enum(['choice', 'lexicon'])

const returnTo = z
  .string()
  .max(2048)
  .regex(/^\/(?![/\\])[\x21-\x7e]*$/, 'must be a path on this site')
  .default('/dashboard')
const nextPage = z.object({ url: z.string().describe('Where to send the browser') })
const startErrors = { HandleNotFound: 400, RateLimitExceeded: 429, ServerUnavailable: 502 }

export const handleRoutes = {
  signInWithHandle: route({
    method: 'POST',
    path: '/api/atproto/sign-in',
    summary: 'Start signing in with a handle, or linking one',
    description: 'With `link`, the handle is linked to the customer who is signed in.',
    access: 'visitor',
    body: z.object({ handle: identifierText, returnTo, link: z.boolean().optional() }),
    output: nextPage,
    errors: { ...startErrors, AuthenticationRequired: 401 },
  }),
  permit: route({
    method: 'POST',
    path: '/api/atproto/permit',
    summary: 'Ask for the permission that an action lacks',
    access: 'customer',
    body: z.object({ action: accountAction, returnTo }),
    output: nextPage,
    errors: { ...startErrors, HandleRequired: 409 },
  }),
  oauthCallback: route({
    method: 'GET',
    path: '/api/atproto/callback',
    summary: 'Where a consent page sends the browser',
    access: 'public',
    output: {
      status: 303,
      description: 'To `returnTo`, or to a page with `atproto_error` in its query',
    },
    errors: { RateLimitExceeded: 429 },
  }),
  me: route({
    method: 'GET',
    path: '/api/atproto/me',
    summary: "The customer's atproto account",
    access: 'customer',
    output: z.object({
      account: z.object({ did: z.string(), handle: z.string().nullable() }).nullable(),
      needsEmail: z.boolean(),
    }),
  }),
  unlink: route({
    method: 'POST',
    path: '/api/atproto/unlink',
    summary: 'Stop signing in with a handle',
    access: 'customer',
    output: done,
    errors: { HandleRequired: 409, LastSignIn: 409 },
  }),
  resolveHandle: route({
    method: 'GET',
    path: '/xrpc/com.atproto.identity.resolveHandle',
    summary: "A handle's DID",
    access: 'public',
    query: z.object({ handle: identifierText }),
    output: z.object({ did: z.string() }),
    errors: { HandleNotFound: 400 },
    gateway: { perMinute: 120 },
  }),
}

/** Any route that writes to the customer's repo can fail in these ways. */
export const repoWriteErrors = {
  PermissionNeeded: 403,
  HandleRequired: 409,
  ServerUnavailable: 502,
  UpstreamFailure: 502,
}
