import type { Resolver } from '@aloft/network/resolver'
import { missingScope, type PermissionSet } from '@aloft/permissions'
import {
  buildAtprotoLoopbackClientMetadata,
  NodeOAuthClient,
  type NodeSavedSession,
  type NodeSavedSessionStore,
  type NodeSavedState,
  OAuthCallbackError,
  OAuthResponseError,
  type OAuthSession,
  requestLocalLock,
} from '@atproto/oauth-client-node'
import { listenForRedirect } from './loopback.js'
import { SealedStore } from './sealed-store.js'

const CONSENT_TIMEOUT_MS = 10 * 60_000

/** A loopback client's id holds these, and only the same id can refresh the session. */
interface ClientIdentity {
  scope: string
  redirectUri: string
}

interface Remembered extends ClientIdentity {
  handle?: string
  session: NodeSavedSession
}

export interface SignInOptions {
  /** A handle, a DID or the URL of a PDS. */
  identifier: string
  scope: string
  resolver: Resolver
  /** Keeps the session for later commands. Otherwise, call its `signOut` when done. */
  remember?: boolean
  /** By default the URL is printed and, on a terminal, opened. */
  onUrl?(url: string): unknown
  signal?: AbortSignal
}

/** Signs in through the browser. Throws unless all of `scope` is granted. */
export async function signIn(
  options: SignInOptions & { sets?: PermissionSet[] },
): Promise<OAuthSession> {
  const session = await authorize(options)
  const missing = missingScope((await session.getTokenInfo()).scope, options.scope, options.sets)
  if (!missing) return session
  await session.signOut()
  throw new Error(`The server did not grant ${missing}. It may be too old for granular scopes.`)
}

/** Signs in through the browser, with whatever the server grants. */
export async function authorize(options: SignInOptions): Promise<OAuthSession> {
  const { identifier, scope, resolver, remember, onUrl = showUrl } = options
  const account = /^https?:\/\//.test(identifier) ? undefined : await resolver.account(identifier)
  const states = new Map<string, NodeSavedState>()
  using loopback = await listenForRedirect((params) =>
    states.has(params.get('state') ?? '') ? client.callback(params) : undefined,
  )
  const identity = { scope, redirectUri: loopback.redirectUri }
  const sessions = remember
    ? rememberedSessions({ ...identity, handle: account?.handle })
    : inMemory<NodeSavedSession>()
  const client: NodeOAuthClient = oauthClient(identity, resolver, sessions, states)

  const { promise: givenUp, reject } = Promise.withResolvers<never>()
  const signal = AbortSignal.any([
    AbortSignal.timeout(CONSENT_TIMEOUT_MS),
    ...(options.signal ? [options.signal] : []),
  ])
  signal.addEventListener('abort', () =>
    reject(new Error('The sign-in was not completed in the browser.')),
  )
  const ask = async (): Promise<OAuthSession> => {
    const url = await client.authorize(account?.did ?? identifier, { signal })
    const [{ session }] = await Promise.all([loopback.result, onUrl(url.href)])
    if (!account || session.did === account.did) return session
    await session.signOut()
    throw new Error(`The browser signed in as ${session.did}, not as ${identifier}.`)
  }
  return await Promise.race([ask(), givenUp]).catch((error: unknown) => {
    throw explained(error, scope)
  })
}

export function listSessions(): { did: string; handle?: string; scope: string }[] {
  const saved = store()
  return saved.names().flatMap((did) => {
    const { handle, session } = saved.get(did) ?? {}
    return session ? { did, handle, scope: session.tokenSet.scope } : []
  })
}

export async function restoreSession(did: string, resolver: Resolver): Promise<OAuthSession> {
  const saved = store().get(did)
  if (!saved) throw new Error(`No sign-in is saved for ${did}.`)
  return oauthClient(saved, resolver, rememberedSessions(saved))
    .restore(did)
    .catch((cause: unknown) => {
      throw new Error(`The saved sign-in of ${saved.handle ?? did} cannot be used`, { cause })
    })
}

/** Forgets the session, and revokes it if its server can be reached. */
export async function signOut(did: string, resolver: Resolver): Promise<void> {
  await restoreSession(did, resolver)
    .then((session) => session.signOut())
    .catch(() => undefined)
  store().del(did)
}

function oauthClient(
  { scope, redirectUri }: ClientIdentity,
  { identities, options }: Resolver,
  sessionStore: NodeSavedSessionStore,
  states?: Map<string, NodeSavedState>,
): NodeOAuthClient {
  return new NodeOAuthClient({
    clientMetadata: buildAtprotoLoopbackClientMetadata({ scope, redirect_uris: [redirectUri] }),
    identityResolver: identities,
    allowHttp: options.allowHttp,
    stateStore: inMemory(states),
    sessionStore,
    requestLock: requestLocalLock,
  })
}

function store(): SealedStore<Remembered> {
  return new SealedStore('oauth')
}

function rememberedSessions(about: Omit<Remembered, 'session'>): NodeSavedSessionStore {
  const saved = store()
  return {
    get: (did) => saved.get(did)?.session,
    set: (did, session) => saved.set(did, { ...about, session }),
    del: (did) => saved.del(did),
  }
}

function inMemory<T>(values = new Map<string, T>()) {
  return {
    get: (key: string): T | undefined => values.get(key),
    set: (key: string, value: T): void => void values.set(key, value),
    del: (key: string): void => void values.delete(key),
  }
}

async function showUrl(url: string): Promise<void> {
  console.error(`Sign in with a browser on this machine:\n\n  ${url}\n`)
  // The printed URL serves if no browser opens.
  if (process.stderr.isTTY) await (await import('open')).default(url).catch(() => undefined)
}

function explained(error: unknown, scope: string): unknown {
  if (error instanceof OAuthCallbackError && error.params.get('error') === 'access_denied')
    return new Error('Access was denied in the browser.')
  if (!(error instanceof OAuthResponseError) || error.error !== 'invalid_scope') return error
  const hint = scope.includes('include')
    ? ' Is each set published? A server remembers a failed look-up: the reference PDS for 5 minutes, others for up to a day.'
    : ''
  return new Error(`The server refused the scope (${error.errorDescription}).${hint}`)
}
