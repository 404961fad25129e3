import { resolve } from 'node:path'
import { ApiClient } from '@aloft/api'
import type { Command } from 'commander'
import { requireNetwork } from './network/control.js'
import { dataOption } from './options.js'

export interface AdminOptions {
  url?: string
  data: string
}

const TIMEOUT_MS = 60_000

/** Adds the options that `openAdmin` reads. */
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
