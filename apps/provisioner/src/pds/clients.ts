import { OutboundGuard } from '@aloft/network'
import { Agent } from 'undici'
import type { Pds } from '../db/tables.js'
import type { Fleet } from '../fleet/fleet.js'
import { PdsClient, type Route } from './client.js'

const MAX_ANSWER_BYTES = 16 << 20
/** The import of a large repo takes minutes. Every other call has a shorter limit of its own. */
const LONGEST_CALL_MS = 30 * 60_000

/** The way to each PDS. */
export class PdsClients {
  readonly #inside = routeThrough(new OutboundGuard('any'))
  readonly #outside: Route

  constructor(
    private readonly fleet: Fleet,
    guard: OutboundGuard,
  ) {
    this.#outside = routeThrough(guard)
  }

  /** Refuses with 409 unless the PDS is running. */
  async open(pds: Pds): Promise<PdsClient> {
    // A remote PDS is reached by its public name, which its owner may point anywhere.
    const route = pds.driver === 'remote' ? this.#outside : this.#inside
    return new PdsClient(await this.fleet.access(pds), route)
  }

  close(): Promise<unknown> {
    return Promise.all([this.#inside.agent.destroy(), this.#outside.agent.destroy()])
  }
}

function routeThrough(guard: OutboundGuard): Route {
  const connect = { lookup: guard.lookup }
  return {
    guard,
    agent: new Agent({
      connect,
      maxResponseSize: MAX_ANSWER_BYTES,
      headersTimeout: LONGEST_CALL_MS,
    }),
  }
}
