import { httpUrl, parsed, setting } from '@aloft/service'
import type { z } from 'zod'
import { parseNameServer } from './dns.js'
import type { OutboundPolicy } from './guard.js'

export const networkSettings = {
  /** Which hosts may be contacted on the word of a stranger: a crawl request, a DID document. */
  OUTBOUND_HOSTS: setting.oneOf('public', 'loopback', 'any').prefault('public'),
  /** The PLC directory. */
  PLC_URL: httpUrl.prefault('https://plc.directory'),
}

export const dnsSettings = {
  /**
   * The name servers to ask about handles and domains. The default is the system's, though the
   * provisioner asks none while `OUTBOUND_HOSTS` is `loopback`.
   */
  DNS_SERVERS: parsed(
    'IP addresses or hostnames, with optional ports, separated by commas',
    (text) => {
      const servers = setting.list().parse(text)
      return servers.every(parseNameServer) ? servers : undefined
    },
  ).optional(),
}

export function requireGuardInProduction(
  settings: { ALOFT_ENV: string; OUTBOUND_HOSTS: OutboundPolicy },
  context: z.RefinementCtx,
): void {
  if (settings.ALOFT_ENV !== 'production' || settings.OUTBOUND_HOSTS === 'public') return
  context.addIssue({
    code: 'custom',
    path: ['OUTBOUND_HOSTS'],
    message: 'expected public in production',
  })
}
