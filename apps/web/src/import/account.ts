import { gateway } from '@aloft/api/gateway'
import {
  OAUTH_SCOPE,
  PasswordSession,
  type PasswordTokens,
  pdsOrigin,
  type Session,
} from '@aloft/listening-history'
import {
  BrowserOAuthClient,
  type OAuthSession,
  oauthClientMetadataSchema,
} from '@atproto/oauth-client-browser'
import { api } from '../api/api.js'

/** In sessionStorage, so that a sign-in lasts through a reload and ends with the tab. */
const TOKENS = 'aloft-import-tokens-1'

export interface Account {
  did: string
  handle: string
  pds: string
  session: Session
  signOut(): Promise<void>
}

/** Signs in straight at the user's PDS. This site only turns handles into DIDs. */
export class SignIn {
  private constructor(private readonly client: BrowserOAuthClient) {}

  static async open(): Promise<SignIn> {
    const settings = await api.call(gateway.importClient)
    const clientMetadata = oauthClientMetadataSchema.parse(settings.clientMetadata)
    // What is stored here would be out of reach from the address that OAuth returns to.
    const home = new URL(clientMetadata.redirect_uris[0])
    if (home.origin !== location.origin) await new Promise(() => location.replace(home))
    return new SignIn(
      new BrowserOAuthClient({
        clientMetadata,
        plcDirectoryUrl: settings.plcUrl,
        allowHttp: settings.allowHttp,
        handleResolver: location.origin,
      }),
    )
  }

  /** The sign-in from before a reload, or the one that the browser has just come back from. */
  async restore(): Promise<Account | undefined> {
    const tokens = sessionStorage.getItem(TOKENS)
    if (tokens) return passwordAccount(JSON.parse(tokens))
    const result = await this.client.init()
    return result && this.oauthAccount(result.session)
  }

  /** Leaves the page. */
  async withOAuth(handle: string): Promise<void> {
    await this.client.signInRedirect((await this.identify(handle)).handle, { scope: OAUTH_SCOPE })
  }

  async withPassword(handle: string, password: string, server: string): Promise<Account> {
    const pds = server || (await this.identify(handle)).pds
    return passwordAccount(await PasswordSession.signIn(pds, handle, password))
  }

  private async oauthAccount(session: OAuthSession): Promise<Account> {
    const signOut = (): Promise<void> => session.signOut()
    return { ...(await this.identify(session.did)), session, signOut }
  }

  private async identify(name: string): Promise<Pick<Account, 'did' | 'handle' | 'pds'>> {
    const found = await this.client.identityResolver.resolve(name).catch(() => undefined)
    const pds = found?.didDoc.service?.find(({ id }) =>
      id.endsWith('#atproto_pds'),
    )?.serviceEndpoint
    if (!found || typeof pds !== 'string')
      throw new Error(`No account was found for ${name}. Check the spelling of the handle.`)
    const { did, handle } = found
    return { did, handle: handle === 'handle.invalid' ? did : handle, pds: pdsOrigin(pds) }
  }
}

function passwordAccount(tokens: PasswordTokens): Account {
  const keep = (latest: PasswordTokens): void =>
    sessionStorage.setItem(TOKENS, JSON.stringify(latest))
  const session = new PasswordSession(tokens, keep)
  keep(tokens)
  const { did, handle, pds } = tokens
  return {
    did,
    handle,
    pds,
    session,
    signOut() {
      sessionStorage.removeItem(TOKENS)
      return session.signOut()
    },
  }
}
