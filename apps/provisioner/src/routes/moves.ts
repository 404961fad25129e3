import { provisioner } from '@aloft/api/provisioner'
import { type App, implement } from '@aloft/service'
import type { AccountsOf } from '../accounts/accounts.js'
import type { Fleet } from '../fleet/fleet.js'
import type { Moves } from '../moves/moves.js'
import { viewOf } from '../moves/store.js'
import { perMinute } from './rate-limit.js'

export function addMoveRoutes(app: App, fleet: Fleet, moves: Moves, accountsOf: AccountsOf): void {
  // One allowance for all that can try a password or a code on another host.
  const limit = perMinute(app, 30)

  implement(app, provisioner.moves, async ({ caller }) => ({
    moves: (await moves.list(await fleet.ownedBy(caller.id))).map(viewOf),
  }))
  implement(app, provisioner.move, async ({ caller, params }) =>
    viewOf(await moves.get(await fleet.ownedBy(caller.id), params.id)),
  )
  implement(
    app,
    provisioner.startMove,
    async ({ caller, body }) => viewOf(await moves.start(await accountsOf(caller), body)),
    limit,
  )
  implement(
    app,
    provisioner.resumeMove,
    async ({ caller, params, body }) =>
      viewOf(await moves.resume(await accountsOf(caller), params.id, body ?? {})),
    limit,
  )
  implement(
    app,
    provisioner.requestMoveCode,
    async ({ caller, params }) =>
      viewOf(await moves.requestCode(await accountsOf(caller), params.id)),
    limit,
  )
  implement(
    app,
    provisioner.moveChange,
    async ({ caller, params, query }) =>
      moves.preview(await accountsOf(caller), params.id, query.keepRecoveryKeys),
    perMinute(app, 30),
  )
  implement(
    app,
    provisioner.finishMove,
    async ({ caller, params, body }) =>
      viewOf(await moves.finish(await accountsOf(caller), params.id, body)),
    limit,
  )
  implement(app, provisioner.cancelMove, async ({ caller, params }) =>
    viewOf(await moves.cancel(await accountsOf(caller), params.id)),
  )
}
