import { relay } from '@aloft/api/relay'
import { type App, implement } from '@aloft/service'
import type { Accounts } from '../accounts/accounts.js'
import type { Moderation } from '../ingest/moderation.js'
import { pageOf } from './paging.js'
import { repoNotFound } from './repos.js'
import { OK } from './success.js'

export function addAdminAccountRoutes(app: App, accounts: Accounts, moderation: Moderation): void {
  for (const [route, applied] of [
    [relay.takeDown, true],
    [relay.reverseTakedown, false],
  ] as const) {
    implement(app, route, async ({ body }) => {
      if (!(await moderation.setTakedown(body.did, applied))) throw repoNotFound()
      return OK
    })
  }

  implement(app, relay.resetRev, async ({ body }) => {
    if (!(await moderation.resetRev(body.did))) throw repoNotFound()
    return OK
  })

  implement(app, relay.takedowns, async ({ query }) => {
    const { items, cursor } = pageOf(
      await accounts.list('takendown', query.cursor, query.limit + 1),
      query.limit,
    )
    return { dids: items.map(({ did }) => did), cursor }
  })
}
