import {
  counted,
  OAUTH_SCOPE,
  PasswordSession,
  pdsOrigin,
  readRepo,
  resolveHandleAt,
  type Session,
  type StoredPlay,
} from '@aloft/listening-history'
import { SealedStore } from '../../oauth/sealed-store.js'
import type { Settings } from './settings.js'
import type { Terminal } from './terminal.js'

interface Identity {
  did: string
  handle: string
  pds: string
}

export interface Account extends Identity {
  /** Whether its PDS announces rate limits. It is known once the repo has been read. */
  hasLimits?: boolean
  /** Signs in, if that has not happened yet. */
  session(): Promise<Session>
}

export interface SavedSignIn {
  did: string
  handle: string
  kind: 'app password' | 'OAuth'
}

const passwords = (): SealedStore<Identity & { password: string }> =>
  new SealedStore('app-passwords')
const hasOAuthSessions = (): boolean => new SealedStore('oauth').names().length > 0
// Slow to load, and most runs need neither.
const oauth = () => import('../../oauth/sign-in.js')
const prompts = () => import('./prompts.js')

export async function savedSignIns(): Promise<SavedSignIn[]> {
  const store = passwords()
  const sessions = hasOAuthSessions() ? (await oauth()).listSessions() : []
  return [
    ...store.names().map(
      (did): SavedSignIn => ({
        did,
        handle: store.get(did)?.handle ?? did,
        kind: 'app password',
      }),
    ),
    ...sessions
      .filter(({ scope }) => scope.includes('fm.teal.feed.play'))
      .map(({ did, handle = did }): SavedSignIn => ({ did, handle, kind: 'OAuth' })),
  ]
}

/** Finds the account that a run is about, and signs in to it no sooner than it must. */
export class Accounts implements AsyncDisposable {
  private readonly forThisRun: { signOut(): Promise<void> }[] = []

  constructor(
    private readonly settings: Settings,
    private readonly terminal: Terminal,
  ) {}

  /** A named account is never swapped for a saved one. */
  async choose(): Promise<Account> {
    const { password, pds, dryRun, saveCredentials } = this.settings
    const name = this.settings.handle ?? (await this.onlySaved())
    if (password && pds && !dryRun && !this.settings.oauth) {
      // Signing in says who the account is, also by its email address.
      const signedIn = await this.withPassword({ handle: name, pds }, password)
      const { did, handle } = signedIn.tokens
      return { did, handle, pds: signedIn.tokens.pds, session: async () => signedIn }
    }
    const identity = await this.identify(name)
    let signingIn: Promise<Session> | undefined
    const session = (): Promise<Session> => (signingIn ??= this.signIn(identity))
    // A wrong password should show before a long download, not after.
    if (!dryRun && (password || saveCredentials)) await session()
    return { ...identity, session }
  }

  playsOf(account: Account, keepAlpha = false): Promise<StoredPlay[]> {
    return readRepo(account, {
      keepAlpha,
      onLimits: (hasLimits) => Object.assign(account, { hasLimits }),
      onProgress: (plays) => this.terminal.status(`Reading the repo: ${counted(plays, 'play')}`),
    })
  }

  /** Forgets one account's sign-ins, or with no name all of them. */
  async forget(name?: string): Promise<number> {
    const store = passwords()
    // Unopened, so that a damaged one can be cleared too.
    const unnamed = name ? [] : store.names()
    for (const did of unnamed) store.del(did)
    const chosen = (await savedSignIns()).filter((saved) => !name || isNamed(saved, name))
    for (const { did, handle, kind } of chosen) {
      if (kind === 'app password') store.del(did)
      else {
        const resolver = await this.resolver(handle).catch(() => undefined)
        if (resolver) await (await oauth()).signOut(did, resolver)
        else new SealedStore('oauth').del(did)
      }
    }
    return unnamed.length + chosen.length
  }

  async onlySaved(): Promise<string> {
    const handles = [...new Set((await savedSignIns()).map((saved) => saved.handle))]
    if (handles.length === 1 && !this.settings.oauthLogin) return handles[0] as string
    if (this.terminal.canPrompt) return (await prompts()).askHandle(handles)
    const choice = handles.length ? `: ${handles.join(' or ')}` : ', or look first with --dry-run'
    throw new Error(`Name the account with --handle${choice}.`)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.allSettled(this.forThisRun.map((session) => session.signOut()))
  }

  private async identify(name: string): Promise<Identity> {
    const saved = passwords()
    const known = saved
      .names()
      .flatMap((did) => saved.get(did) ?? [])
      .find((each) => isNamed(each, name))
    const pds = this.settings.pds && pdsOrigin(this.settings.pds)
    if (pds) return { did: await resolveHandleAt(pds, name), handle: name, pds }
    if (known && !this.settings.password)
      return { did: known.did, handle: known.handle, pds: known.pds }
    const found = await (await this.resolver(name)).account(name)
    return { did: found.did, handle: found.handle ?? name, pds: pdsOrigin(found.pds) }
  }

  private async signIn(identity: Identity): Promise<Session> {
    const { settings, terminal } = this
    const { did, handle, pds } = identity
    if (settings.oauth) return this.withOAuth(identity)
    if (settings.password) return this.withPassword(identity, settings.password)
    const saved = passwords().get(did)
    // A saved password goes only to the server that it was saved for.
    if (saved?.pds === pds) return this.withPassword(identity, saved.password)
    if ((await savedSignIns()).some((each) => each.did === did && each.kind === 'OAuth'))
      return (await oauth()).restoreSession(did, await this.resolver(handle))
    if (!terminal.canPrompt)
      throw new Error(
        `Sign in as ${handle} with --oauth, or with an app password in --password or ALOFT_APP_PASSWORD.`,
      )

    terminal.clearStatus()
    const { password, save } = await (await prompts()).askSignIn(handle, settings.saveCredentials)
    return password ? this.withPassword(identity, password, save) : this.withOAuth(identity, save)
  }

  private async withPassword(
    identity: Omit<Identity, 'did'> & { did?: string },
    password: string,
    save = this.settings.saveCredentials,
  ): Promise<PasswordSession> {
    const session = new PasswordSession(
      await PasswordSession.signIn(identity.pds, identity.handle, password),
    )
    this.forThisRun.push(session)
    const { did, handle, pds } = session.tokens
    if (identity.did && did !== identity.did)
      throw new Error(
        `${identity.pds} signed in ${did}, but ${identity.handle} is ${identity.did}.`,
      )
    if (save) passwords().set(did, { did, handle, pds, password })
    return session
  }

  private async withOAuth(
    { handle }: Identity,
    remember = this.settings.saveCredentials,
  ): Promise<Session> {
    this.terminal.clearStatus()
    const resolver = await this.resolver(handle)
    const session = await (await oauth()).signIn({
      identifier: handle,
      scope: OAUTH_SCOPE,
      resolver,
      remember,
    })
    if (!remember) this.forThisRun.push(session)
    return session
  }

  private async resolver(subject: string) {
    const { data, pds } = this.settings
    const { resolverFor } = await import('../../oauth/resolver.js')
    return resolverFor(subject, { data, pds: pds && pdsOrigin(pds) })
  }
}

function isNamed({ did, handle }: { did: string; handle: string }, name: string): boolean {
  return did === name || handle.toLowerCase() === name.replace(/^@/, '').toLowerCase()
}
