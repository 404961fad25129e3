import { z } from 'zod'
import { queryRoutes } from '../indexer/queries.js'
import { raw, route } from '../route.js'
import { did, nextCursor, notSaved, paging, success } from './fields.js'

const byDid = z.object({ did })

const unavailable = {
  RepoNotFound: 404,
  RepoTakendown: 403,
  RepoSuspended: 403,
  RepoDeactivated: 403,
  RepoDeleted: 403,
  RepoInactive: 403,
}

const moderate = {
  method: 'POST',
  access: 'admin',
  body: byDid,
  output: success,
  errors: { RepoNotFound: 404, ...notSaved },
} as const

export const repoRoutes = {
  getRepoStatus: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.getRepoStatus',
    summary: "An account's status",
    access: 'public',
    query: byDid,
    output: z.object({
      did: z.string(),
      active: z.boolean(),
      status: z.string().optional(),
      rev: z.string().optional(),
    }),
    errors: { RepoNotFound: 404 },
  }),
  getLatestCommit: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.getLatestCommit',
    summary: "An account's last commit",
    access: 'public',
    query: byDid,
    output: z.object({ cid: z.string(), rev: z.string().nullable() }),
    errors: { ...unavailable, RepoNotSynchronized: 404 },
  }),
  getRepo: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.getRepo',
    summary: "Redirects to the account's PDS",
    access: 'public',
    query: byDid.extend({ since: z.string().max(13).optional() }),
    output: raw.redirect("To the same method on the account's PDS"),
    errors: unavailable,
  }),
  listRepos: route({
    method: 'GET',
    path: '/xrpc/com.atproto.sync.listRepos',
    summary: 'The active accounts that have a commit, up to two seconds behind the firehose',
    access: 'public',
    query: paging(500).extend({
      only: z.literal('inactive').optional().describe('Lists the inactive accounts instead'),
    }),
    output: z.object({
      repos: z.array(
        z.object({
          did: z.string(),
          head: z.string().nullable(),
          rev: z.string().nullable(),
          active: z.boolean(),
          status: z.string().optional(),
        }),
      ),
      cursor: nextCursor,
    }),
  }),
  listReposByCollection: route({
    ...queryRoutes.listReposByCollection,
    summary: `${queryRoutes.listReposByCollection.summary}, if the relay has an indexer`,
    errors: { UpstreamFailure: 502 },
  }),
  takeDown: route({
    ...moderate,
    path: '/admin/repo/takeDown',
    summary: "Drops an account's events, and hides its earlier ones from replay",
  }),
  reverseTakedown: route({
    ...moderate,
    path: '/admin/repo/reverseTakedown',
    summary: 'Reverses a takedown, which also lifts an earlier throttle',
  }),
  resetRev: route({
    ...moderate,
    path: '/admin/repo/resetRev',
    summary: "Forgets an account's last commit, so that its next is taken whatever its rev",
  }),
  takedowns: route({
    method: 'GET',
    path: '/admin/repo/takedowns',
    summary: 'The accounts that are taken down',
    access: 'admin',
    query: paging(500),
    output: z.object({ dids: z.array(z.string()), cursor: nextCursor }),
  }),
}
