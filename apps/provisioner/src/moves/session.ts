import { HttpError } from '@aloft/service'
import { type Answer, bearer, type Methods, Refusal, type Xrpc } from '../pds/xrpc.js'

/** Well within the life of any host's access tokens. */
const REUSE_MS = 4 * 60_000

/** An account's session on one host, kept as its refresh token alone. */
export class Session {
  #access?: { token: Promise<string>; until: number }

  constructor(
    private readonly xrpc: Xrpc,
    private refreshToken: string | null,
    /** Is called with each new refresh token, and with `null` once the host no longer accepts it. */
    private readonly keep: (refreshToken: string | null) => Promise<void>,
  ) {}

  accessToken(): Promise<string> {
    if (!this.#access || Date.now() > this.#access.until)
      this.#access = { token: this.#refresh(), until: Date.now() + REUSE_MS }
    return this.#access.token
  }

  async call<T = void>(
    method: (client: Methods, auth: ReturnType<typeof bearer>) => Promise<Answer<T>>,
  ): Promise<T> {
    const auth = bearer(await this.accessToken())
    return this.xrpc.call((client) => method(client, auth))
  }

  /** If the request is lost, the session expires by itself: nobody has its token. */
  async end(): Promise<void> {
    const token = this.refreshToken
    if (!token) return
    await this.xrpc
      .call(({ com }) => com.atproto.server.deleteSession(undefined, bearer(token)))
      .catch(() => undefined)
  }

  async #refresh(): Promise<string> {
    const token = this.refreshToken
    if (token) {
      const session = await this.xrpc
        .call(({ com }) => com.atproto.server.refreshSession(undefined, bearer(token)))
        .catch((error: unknown) => {
          if (!(error instanceof Refusal && [400, 401].includes(error.hostStatus))) throw error
        })
      this.refreshToken = session?.refreshJwt ?? null
      await this.keep(this.refreshToken)
      if (session) return session.accessJwt
    }
    const message = `${this.xrpc.name} has ended the session of this move. Resume it with the password.`
    throw new HttpError(409, 'SignInNeeded', message)
  }
}

export interface Login {
  identifier: string
  password: string
  authFactorToken?: string
}

/** The one use of a password, which goes no further. */
export async function signIn(
  xrpc: Xrpc,
  login: Login,
): Promise<{ did: string; handle: string; refreshJwt: string }> {
  const { did, handle, accessJwt, refreshJwt } = await xrpc.call(({ com }) =>
    com.atproto.server.createSession(login),
  )
  const claims = Buffer.from(accessJwt.split('.')[1] ?? '', 'base64url').toString()
  if (!claims.includes('"com.atproto.appPass')) return { did, handle, refreshJwt }
  await new Session(xrpc, refreshJwt, async () => undefined).end()
  throw new HttpError(
    400,
    'AppPassword',
    "An app password cannot move an account. Use the account's own.",
  )
}
