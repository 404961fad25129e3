import type { App } from '@aloft/service'
import type { Accounts } from '../accounts/accounts.js'
import type { Moderation } from '../accounts/moderation.js'
import { OK } from './admin-hosts.js'
import { pageOf, paging } from './paging.js'
import { byDid, repoNotFound } from './repos.js'

export function addAdminAccountRoutes(app: App, accounts: Accounts, moderation: Moderation): void {
  for (const [name, applied] of [
    ['takeDown', true],
    ['reverseTakedown', false],
  ] as const) {
    app.post(`/admin/repo/${name}`, { schema: { body: byDid } }, async ({ body }) => {
      if (!(await moderation.setTakedown(body.did, applied))) throw repoNotFound()
      return OK
    })
  }

  app.get('/admin/repo/takedowns', { schema: { querystring: paging(500) } }, async ({ query }) => {
    const { items, cursor } = pageOf(
      await accounts.list('takendown', query.cursor, query.limit + 1),
      query.limit,
    )
    return { dids: items.map(({ did }) => did), cursor }
  })
}
