import { HttpError } from '@aloft/service'
import type { AtpBaseClient } from '@atproto/api'

/** It takes a third of the provisioner's start to load, so it waits for its first use. */
const atprotoApi = (): Promise<typeof import('@atproto/api')> => import('@atproto/api')

export interface NewAccount {
  handle: string
  password: string
  inviteCode: string
  email: string
}

/** One customer's PDS. Its refusals reach the customer in its own words. */
export class PdsClient {
  private constructor(
    private readonly server: AtpBaseClient['com']['atproto']['server'],
    private readonly adminPassword: string,
  ) {}

  static async at(url: string, adminPassword: string): Promise<PdsClient> {
    const { AtpBaseClient } = await atprotoApi()
    const client = new AtpBaseClient((path, init) =>
      fetch(new URL(path, url), { ...init, signal: AbortSignal.timeout(20_000) }),
    )
    return new PdsClient(client.com.atproto.server, adminPassword)
  }

  createInvite(useCount: number): Promise<{ code: string }> {
    const headers = { authorization: `Basic ${btoa(`admin:${this.adminPassword}`)}` }
    return answerOf(this.server.createInviteCode({ useCount }, { headers }))
  }

  createAccount(account: NewAccount): Promise<object> {
    return answerOf(this.server.createAccount(account))
  }

  createSession(credentials: { identifier: string; password: string }): Promise<object> {
    return answerOf(this.server.createSession(credentials))
  }
}

/** A PDS takes each address once, so every account gets an alias of the owner's. */
export function plusAlias(ownerEmail: string, handle: string): string {
  const at = ownerEmail.lastIndexOf('@')
  return `${ownerEmail.slice(0, at)}+${handle.split('.')[0]?.toLowerCase()}${ownerEmail.slice(at)}`
}

async function answerOf<T>(call: Promise<{ data: T }>): Promise<T> {
  try {
    return (await call).data
  } catch (cause) {
    const { XRPCError } = await atprotoApi()
    if (cause instanceof XRPCError && cause.status >= 400 && cause.status < 500) {
      throw new HttpError(cause.status, cause.error, cause.message)
    }
    throw new HttpError(
      502,
      'UpstreamFailure',
      'Your PDS did not answer as expected. Try again shortly.',
      { cause },
    )
  }
}
