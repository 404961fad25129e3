import dns from 'node:dns'
import { syncBuiltinESMExports } from 'node:module'
import { nameServerAddresses } from '@aloft/network/dns'
import type { PDS } from '@atproto/pds'

const { DNS_SERVERS, OUTBOUND_HOSTS } = process.env

/** Points this process at the name server of `aloft up`, if `DNS_SERVERS` names one. */
export async function useLocalNameServers(): Promise<void> {
  if (!DNS_SERVERS) return
  dns.setServers(await nameServerAddresses(DNS_SERVERS.match(/[^\s,]+/g) ?? []))
  // The PDS has imported `resolveTxt` by name, still bound to the system's servers.
  syncBuiltinESMExports()
}

/** Changes what one PDS does differently beside such a name server. */
export function adaptToLocalNames({ ctx }: PDS): void {
  if (!DNS_SERVERS) return
  // It also looks for each handle over HTTPS, which would go through the system's resolver.
  if (OUTBOUND_HOSTS === 'loopback') ctx.idResolver.handle.resolveHttp = async () => undefined
  if (!ctx.cfg.service.devMode || !ctx.oauthProvider) return

  // Sets, and misses too, are cached for five minutes: too long for someone who is editing one.
  // biome-ignore lint/complexity/useLiteralKeys: the member is protected, and there is no setting
  const sets = ctx.oauthProvider.lexiconManager['lexiconGetter']
  const get = sets.get.bind(sets)
  sets.get = (nsid, options) => get(nsid, { ...options, noCache: true })
}
