import { HttpError } from '@aloft/service'
import type { FastifyRequest } from 'fastify'

/** On a laptop, `localhost` and `127.0.0.1` are the same site. */
export function trustedOrigins(publicUrl: string): string[] {
  const { origin, hostname } = new URL(publicUrl)
  return hostname === 'localhost' ? [origin, origin.replace('localhost', '127.0.0.1')] : [origin]
}

/** A browser names the page that a write comes from. Other clients name none, and pass. */
export function refuseCrossSiteWrites(
  origins: string[],
): (request: FastifyRequest) => Promise<void> {
  return async ({ method, headers }) => {
    if (method === 'GET' || method === 'HEAD') return
    const site = headers['sec-fetch-site'] ?? 'none'
    const isOurs = headers.origin
      ? origins.includes(headers.origin)
      : site === 'none' || site === 'same-origin'
    if (!isOurs)
      throw new HttpError(403, 'CrossSiteRequest', `Send this request from ${origins[0]}.`)
  }
}
