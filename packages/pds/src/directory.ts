import { DidPlcResolver } from '@atproto/identity'
import type { PDS } from '@atproto/pds'

/**
 * A PDS writes to its PLC directory wherever that is, but reads DIDs only from public IP addresses.
 * The operator names the directory, so it may be private. Every other host stays behind the guard.
 */
export function trustDirectory({ ctx }: PDS): void {
  const { plcUrl, resolverTimeout } = ctx.cfg.identity
  const resolver = new DidPlcResolver(plcUrl, resolverTimeout, undefined, fetch)
  ctx.idResolver.did.methods.set('plc', resolver)
}
