import { formatCid } from '@aloft/firehose'
import { originOf, xrpcUrl } from '@aloft/network'
import { type App, HttpError } from '@aloft/service'
import { z } from 'zod'
import type { Account, Accounts } from '../accounts/accounts.js'
import { publishedStatus } from '../accounts/status.js'
import type { Hosts } from '../hosts/hosts.js'
import { pageOf, paging } from './paging.js'

export const byDid = z.object({
  did: z
    .string()
    .max(2048)
    .regex(/^did:[a-z]+:[\w.:%-]+$/, 'expected a DID'),
})

const INACTIVE_ERRORS = new Map([
  ['takendown', 'RepoTakendown'],
  ['suspended', 'RepoSuspended'],
  ['deactivated', 'RepoDeactivated'],
  ['deleted', 'RepoDeleted'],
])

export function repoNotFound(): HttpError {
  return new HttpError(404, 'RepoNotFound', 'This relay does not know that account.')
}

export function addRepoRoutes(app: App, accounts: Accounts, hosts: Hosts): void {
  async function known(did: string): Promise<Account> {
    const account = await accounts.find(did)
    if (!account) throw repoNotFound()
    return account
  }

  async function active(did: string): Promise<Account> {
    const account = await known(did)
    const { status } = publishedStatus(account)
    if (status)
      throw new HttpError(
        403,
        INACTIVE_ERRORS.get(status) ?? 'RepoInactive',
        `The account's status is ${status}.`,
      )
    return account
  }

  app.get(
    '/xrpc/com.atproto.sync.getRepoStatus',
    { schema: { summary: "An account's status", querystring: byDid } },
    async ({ query }) => {
      const account = await known(query.did)
      const status = publishedStatus(account)
      return { did: account.did, ...status, rev: (status.active && account.rev) || undefined }
    },
  )

  app.get(
    '/xrpc/com.atproto.sync.getLatestCommit',
    { schema: { summary: "An account's last commit", querystring: byDid } },
    async ({ query }) => {
      const { commit, rev } = await active(query.did)
      if (!commit)
        throw new HttpError(
          404,
          'RepoNotSynchronized',
          'This relay has seen no commit of that account.',
        )
      return { cid: formatCid(commit), rev }
    },
  )

  const querystring = byDid.extend({ since: z.string().max(13).optional() })
  app.get(
    '/xrpc/com.atproto.sync.getRepo',
    { schema: { summary: "Redirects to the account's PDS", querystring } },
    async ({ query }, reply) => {
      const host = hosts.byId.get((await active(query.did)).hostId)
      if (!host) throw repoNotFound()
      return reply.redirect(xrpcUrl(originOf(host), 'com.atproto.sync.getRepo', query).href)
    },
  )

  app.get(
    '/xrpc/com.atproto.sync.listRepos',
    { schema: { summary: 'Active accounts with a commit', querystring: paging(500) } },
    async ({ query }) => {
      const { items, cursor } = pageOf(
        await accounts.list('active', query.cursor, query.limit + 1),
        query.limit,
      )
      return {
        repos: items.map(({ did, commit, rev }) => ({
          did,
          head: commit && formatCid(commit),
          rev,
          active: true,
        })),
        cursor,
      }
    },
  )
}
