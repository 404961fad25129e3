import type { Customer, Logger } from '@aloft/service'
import { type Auth, type BetterAuthOptions, betterAuth } from 'better-auth'
import { fromNodeHeaders } from 'better-auth/node'
import type { FastifyRequest } from 'fastify'
import type { Kysely } from 'kysely'

const CLIENT_ADDRESS_HEADER = 'x-aloft-client-address'

export interface AccountsOptions {
  publicUrl: string
  secret: string
  origins: string[]
}

export function authOptions(
  db: Kysely<unknown>,
  options: AccountsOptions,
  log: Logger,
): BetterAuthOptions {
  return {
    baseURL: new URL(options.publicUrl).origin,
    secret: options.secret,
    trustedOrigins: options.origins,
    database: { db: db.withoutPlugins(), type: 'postgres', transaction: true },
    emailAndPassword: { enabled: true },
    // The routes limit attempts themselves, by the address that Fastify trusts.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    advanced: { cookiePrefix: 'aloft', ipAddress: { ipAddressHeaders: [CLIENT_ADDRESS_HEADER] } },
    logger: {
      log: (level, message, ...details) =>
        log[level]({ err: details.find((d) => d instanceof Error) }, message),
    },
  }
}

/** Customers and their sessions, kept by better-auth. */
export class Accounts {
  readonly #auth: Auth
  readonly #origin: string

  constructor(db: Kysely<unknown>, options: AccountsOptions, log: Logger) {
    this.#auth = betterAuth(authOptions(db, options, log))
    this.#origin = new URL(options.publicUrl).origin
  }

  async customerOf(request: FastifyRequest): Promise<Customer | undefined> {
    // Only `/api/auth/get-session` renews a session, since only it can renew the cookie too.
    const query = { disableRefresh: true }
    const session = await this.#auth.api.getSession({
      headers: fromNodeHeaders(request.headers),
      query,
    })
    return session ? { id: session.user.id, email: session.user.email } : undefined
  }

  /** Hands a request under `/api/auth` to better-auth. */
  handle(request: FastifyRequest, body?: string): Promise<Response> {
    const headers = fromNodeHeaders(request.headers)
    headers.set(CLIENT_ADDRESS_HEADER, request.ip)
    // Cross-site writes have been refused already, and better-auth would refuse curl as well.
    if (!headers.has('origin')) headers.set('origin', this.#origin)
    return this.#auth.handler(
      new Request(new URL(request.url, this.#origin), { method: request.method, headers, body }),
    )
  }
}
