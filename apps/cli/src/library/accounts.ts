import type { AtpAgent } from '@atproto/api'
import { OPEN_HANDLE_DOMAIN } from '../network/layout.js'

/** Of every account that is made without one of its own. These exist only on a local network. */
export const LOCAL_PASSWORD = 'local-password'

export interface Account {
  did: string
  handle: string
  password: string
  agent: AtpAgent
}

export function handleFor(name: string): string {
  return (name.endsWith(OPEN_HANDLE_DOMAIN) ? name : name + OPEN_HANDLE_DOMAIN).toLowerCase()
}

/** The library takes a second to load, so it waits until it is needed. */
export async function agentFor(pds: string): Promise<AtpAgent> {
  return new (await import('@atproto/api')).AtpAgent({ service: pds })
}

export async function createAccount(
  pds: string,
  name: string,
  password = LOCAL_PASSWORD,
): Promise<Account> {
  const handle = handleFor(name)
  const agent = await agentFor(pds)
  try {
    const { data } = await agent.createAccount({ handle, password, email: `mail@${handle}` })
    return { did: data.did, handle, password, agent }
  } catch (cause) {
    throw new Error(`Could not make the account ${handle}: ${(cause as Error).message}`)
  }
}
