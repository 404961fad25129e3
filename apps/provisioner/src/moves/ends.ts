import type { PdsClient } from '../pds/client.js'
import type { Xrpc } from '../pds/xrpc.js'
import { OldHost, type Outbound } from './old-host.js'
import { Session } from './session.js'
import { type Move, type MoveStore, OPEN } from './store.js'

/** The two hosts of a move, and the account's session on each. */
export interface Ends {
  oldHost: OldHost
  client: PdsClient
  from: Session
  to: Session
}

export function endsOf(move: Move, client: PdsClient, store: MoveStore, outbound: Outbound): Ends {
  const { id } = move
  const session = (xrpc: Xrpc, column: 'sealedOldToken' | 'sealedNewToken'): Session =>
    new Session(xrpc, store.open<string>(id, move[column]), async (token) => {
      await store.update(id, OPEN, { [column]: store.seal(id, token) })
    })
  const oldHost = new OldHost(move.oldPds, outbound)
  return {
    oldHost,
    client,
    from: session(oldHost.xrpc, 'sealedOldToken'),
    to: session(client.xrpc, 'sealedNewToken'),
  }
}
