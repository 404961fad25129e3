import { relay } from '@aloft/api/relay'
import { formatCid } from '@aloft/firehose'
import { originOf, xrpcUrl } from '@aloft/network'
import { type App, HttpError, implement } from '@aloft/service'
import type { Account, Accounts } from '../accounts/accounts.js'
import { publishedStatus } from '../accounts/status.js'
import type { Hosts } from '../hosts/hosts.js'
import { pageOf } from './paging.js'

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

  implement(app, relay.getRepoStatus, async ({ query }) => {
    const account = await known(query.did)
    const status = publishedStatus(account)
    return { did: account.did, ...status, rev: (status.active && account.rev) || undefined }
  })

  implement(app, relay.getLatestCommit, async ({ query }) => {
    const { commit, rev } = await active(query.did)
    if (!commit)
      throw new HttpError(
        404,
        'RepoNotSynchronized',
        'This relay has seen no commit of that account.',
      )
    return { cid: formatCid(commit), rev }
  })

  implement(app, relay.getRepo, async ({ query }, reply) => {
    const host = hosts.byId.get((await active(query.did)).hostId)
    if (!host) throw repoNotFound()
    return reply.redirect(xrpcUrl(originOf(host), 'com.atproto.sync.getRepo', query).href, 302)
  })

  implement(app, relay.listRepos, async ({ query }) => {
    const { items, cursor } = pageOf(
      await accounts.list(query.only ?? 'active', query.cursor, query.limit + 1),
      query.limit,
    )
    return {
      repos: items.map((account) => ({
        did: account.did,
        head: account.commit && formatCid(account.commit),
        rev: account.rev,
        ...publishedStatus(account),
      })),
      cursor,
    }
  })
}
