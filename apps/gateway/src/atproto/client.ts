import { type Resolver, UnresolvedError } from '@aloft/network/resolver'
import { allows, upgradeScope } from '@aloft/permissions'
import { HttpError } from '@aloft/service'
import {
  NodeOAuthClient,
  type NodeSavedSession,
  type NodeSavedState,
  OAuthCallbackError,
  OAuthResponseError,
  type OAuthSession,
  requestLocalLock,
} from '@atproto/oauth-client-node'
import type { Kysely } from 'kysely'
import type { LinkedAccount, Tables } from '../db/tables.js'
import { type Action, type Failure, FLOW_LIFETIME_MS, type Flow } from './flow.js'
import type { SitePermissions } from './permissions.js'
import { SecretStore } from './secret-store.js'

const GRANT_LIFETIME_MS = 60 * 60_000

/** A flow, with what was asked of whom. */
export interface Pending extends Flow {
  did: string
  usesSets: boolean
}

export type Outcome =
  | { identity: Omit<LinkedAccount, 'customerId'> }
  | { askAgainAt: string }
  | { failure: Failure; cause?: unknown }

/**
 * The gateway as an OAuth client. It keeps no refresh token: what it does in an account follows
 * consent at once, so it holds nothing that outlives an hour, and replicas need no lock.
 */
export class AtprotoClient {
  readonly #oauth: NodeOAuthClient
  readonly #requests: SecretStore<NodeSavedState>
  readonly #grants: SecretStore<NodeSavedSession>

  constructor(
    db: Kysely<Tables>,
    secret: string,
    private readonly resolver: Resolver,
    private readonly permissions: SitePermissions,
  ) {
    this.#requests = new SecretStore(db, secret, 'request', FLOW_LIFETIME_MS)
    this.#grants = new SecretStore(db, secret, 'grant', GRANT_LIFETIME_MS)
    this.#oauth = new NodeOAuthClient({
      clientMetadata: permissions.metadata,
      identityResolver: resolver.identities,
      allowHttp: resolver.options.allowHttp,
      fetch: resolver.options.fetch,
      requestLock: requestLocalLock,
      stateStore: this.#requests,
      sessionStore: {
        get: (did) => this.#grants.get(did),
        del: (did) => this.#grants.del(did),
        set: (did, session) =>
          this.#grants.set(did, {
            ...session,
            tokenSet: { ...session.tokenSet, refresh_token: undefined },
          }),
      },
    })
  }

  /** Returns the consent page's URL, or `returnTo` if the flow's action is allowed already. */
  async start(identifier: string, flow: Flow): Promise<string> {
    const { did } = await this.resolver.account(identifier).catch((cause: unknown) => {
      if (!(cause instanceof UnresolvedError)) throw cause
      throw new HttpError(400, 'HandleNotFound', `${cause.message}. Check the spelling.`)
    })
    return this.#ask({ ...flow, did, usesSets: true }).catch((cause: unknown) => {
      const message = `The server of ${identifier} would not start a sign-in. Try again shortly.`
      throw new HttpError(502, 'ServerUnavailable', message, { cause })
    })
  }

  async pending(state: string): Promise<Pending | undefined> {
    const saved = (await this.#requests.get(state))?.appState
    return saved ? JSON.parse(saved) : undefined
  }

  async finish(params: URLSearchParams, pending: Pending): Promise<Outcome> {
    try {
      const { session } = await this.#oauth.callback(params)
      const { iss: issuer, aud: pds, scope } = await session.getTokenInfo(false)
      const { action, did } = pending
      // A sign-in has proved who this is, and has no further use for its token.
      if (!action || session.did !== did) await session.signOut().catch(() => undefined)
      if (session.did !== did) return { failure: 'wrong_account' }
      if (action && !allows(scope, this.permissions.needs[action])) {
        if (!pending.usesSets) return { failure: 'not_granted' }
        return { askAgainAt: await this.#ask({ ...pending, usesSets: false }) }
      }
      const { handle = null } = await this.resolver.account(did)
      return { identity: { did, handle, issuer, pds } }
    } catch (cause) {
      const isDenied =
        cause instanceof OAuthCallbackError && params.get('error') === 'access_denied'
      return isDenied ? { failure: 'denied' } : { failure: 'failed', cause }
    }
  }

  /** Sends a request to the account's PDS. Throws `PermissionNeeded` unless its grant covers the action. */
  async act(
    did: string,
    action: Action,
    ...request: Parameters<OAuthSession['fetchHandler']>
  ): Promise<void> {
    const needed = new HttpError(403, 'PermissionNeeded', 'Your server must first allow this.')
    if (!allows(await this.#granted(did), this.permissions.needs[action])) throw needed
    const response = await this.#oauth
      .restore(did, false)
      .then((session) => session.fetchHandler(...request))
      .catch(async (cause: unknown) => {
        if (!(await this.#grants.get(did))) throw needed
        throw new HttpError(502, 'ServerUnavailable', 'Your server did not answer.', { cause })
      })
    if (response.status === 401 || response.status === 403) {
      await this.#grants.del(did)
      throw needed
    }
    if (!response.ok)
      throw new HttpError(
        502,
        'UpstreamFailure',
        `Your server refused the record (${response.status}).`,
      )
  }

  async revoke(did: string): Promise<void> {
    await this.#oauth.revoke(did).catch(() => this.#grants.del(did))
  }

  async #granted(did: string): Promise<string> {
    return (await this.#grants.get(did))?.tokenSet.scope ?? 'atproto'
  }

  async #ask(pending: Pending): Promise<string> {
    const { did, action } = pending
    const { needs, metadata, set } = this.permissions
    const sets = pending.usesSets ? [set] : []
    const scope = action
      ? upgradeScope({
          granted: await this.#granted(did),
          needed: needs[action],
          declared: metadata.scope,
          sets,
        })
      : 'atproto'
    if (!scope) return pending.origin + pending.returnTo
    const usesSets = scope.includes('include:')
    try {
      return (
        await this.#oauth.authorize(did, { scope, state: JSON.stringify({ ...pending, usesSets }) })
      ).href
    } catch (error) {
      // The set is not published, or this server cannot find it.
      const isSetRefused =
        usesSets && error instanceof OAuthResponseError && error.error === 'invalid_scope'
      if (isSetRefused) return this.#ask({ ...pending, usesSets: false })
      throw error
    }
  }
}
