import { resolve } from 'node:path'
import { ApiClient } from '@aloft/api'
import type { Command } from 'commander'
import { requireNetwork } from './network/control.js'
import { dataOption } from './options.js'

export interface AdminOptions {
  url?: string
  data: string
}

type Query = Record<string, string | number | boolean | string[] | undefined>

const TIMEOUT_MS = 60_000

/** Adds the options that `AdminClient.open` reads. */
export function withAdminOptions(command: Command): Command {
  return command
    .option('--url <url>', "the service, with ADMIN_PASSWORD set (default: the local network's)")
    .addOption(dataOption())
}

/** A client for one service that has its admin password. */
export async function openAdmin(service: string, { url, data }: AdminOptions): Promise<ApiClient> {
  if (url) {
    if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
      throw new Error(`--url is "${url}": expected an http or https URL.`)
    }
    const passwords = process.env.ADMIN_PASSWORD || process.env.RELAY_ADMIN_PASSWORD
    if (!passwords) throw new Error(`Set ADMIN_PASSWORD to the admin password of ${url}.`)
    const token = passwords.replace(/,.*/s, '').trim()
    return new ApiClient({ url: new URL(url).origin, token, timeoutMs: TIMEOUT_MS })
  }
  const { urls, adminPassword } = await requireNetwork(resolve(data))
  const local = urls[service]
  if (!local) throw new Error(`The local network was started without its ${service}.`)
  return new ApiClient({ url: local, token: adminPassword, timeoutMs: TIMEOUT_MS })
}

/** Calls one service's admin routes. A refusal becomes an error with the service's own message. */
export class AdminClient {
  private constructor(
    readonly url: string,
    private readonly password: string,
  ) {}

  static async open(service: string, { url, data }: AdminOptions): Promise<AdminClient> {
    if (url) {
      if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
        throw new Error(`--url is "${url}": expected an http or https URL.`)
      }
      const passwords = process.env.ADMIN_PASSWORD || process.env.RELAY_ADMIN_PASSWORD
      if (!passwords) throw new Error(`Set ADMIN_PASSWORD to the admin password of ${url}.`)
      return new AdminClient(url, passwords.replace(/,.*/s, '').trim())
    }
    const { urls, adminPassword } = await requireNetwork(resolve(data))
    const local = urls[service]
    if (!local) throw new Error(`The local network was started without its ${service}.`)
    return new AdminClient(local, adminPassword)
  }

  async call<T>(
    method: string,
    path: string,
    { query = {}, body }: { query?: Query; body?: object } = {},
  ): Promise<T> {
    const url = new URL(path, this.url)
    for (const [name, values] of Object.entries(query)) {
      for (const value of [values ?? []].flat()) url.searchParams.append(name, String(value))
    }
    const response = await fetch(url, {
      method,
      headers: {
        authorization: `Bearer ${this.password}`,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((cause) => {
      throw new Error(`Could not reach ${this.url}`, { cause })
    })
    // Some routes answer 200 with no body.
    const answer = await response
      .text()
      .then((text): { message?: string } => JSON.parse(text || '{}'))
      .catch(() => undefined)
    if (response.ok && answer !== undefined) return answer as T
    throw new Error(answer?.message ?? `${this.url} answered ${response.status}.`)
  }
}
