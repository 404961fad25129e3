import { isValidHandle } from '@atproto/syntax'

/** A PDS or relay as the network names it: a domain, or `localhost:PORT`. */
export interface HostAddress {
  hostname: string
  tls: boolean
}

export const HOST_SYNTAX = 'a domain name without a port, or localhost:PORT'

/** Takes a bare name or an http(s) or ws(s) URL, whose path is ignored. */
export function parseHost(input: string): HostAddress | undefined {
  const [, scheme, name] =
    /^(?:(https?|wss?):\/\/)?([^/?#]+)(?:[/?#].*)?$/.exec(input.trim().toLowerCase()) ?? []
  if (!name || name.endsWith('.localhost')) return undefined
  const port = /^localhost:([1-9]\d{0,4})$/.exec(name)?.[1]
  if (port ? Number(port) > 65535 : !isValidHandle(name)) return undefined
  return { hostname: name, tls: scheme ? scheme === 'https' || scheme === 'wss' : !port }
}

export function originOf({ hostname, tls }: HostAddress): string {
  return `${tls ? 'https' : 'http'}://${hostname}`
}

export function xrpcUrl(
  origin: string,
  method: string,
  params: Record<string, string | number | undefined> = {},
): URL {
  const url = new URL(`/xrpc/${method}`, origin)
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined) url.searchParams.set(name, String(value))
  }
  return url
}
