import { type GuardOptions, HttpClient, OutboundGuard, type OutboundPolicy } from '@aloft/network'

const USER_AGENT = 'aloft-gateway'
const NO_BODY = [204, 205, 304]

/**
 * A `fetch` for text, behind the outbound guard: visitors choose the hosts, by their handles.
 * The directory is the operator's choice, so it may be private.
 */
export function guardedFetch(
  policy: OutboundPolicy,
  plcUrl: string,
  options?: GuardOptions,
): { fetch: typeof fetch; close(): Promise<unknown> } {
  const web = new HttpClient(new OutboundGuard(policy, options), USER_AGENT)
  const directory = new HttpClient(new OutboundGuard('any'), USER_AGENT)
  const { origin } = new URL(plcUrl)
  return {
    async fetch(input, init) {
      const request = new Request(input, init)
      const url = new URL(request.url)
      const isDirectory =
        request.method === 'GET' &&
        url.origin === origin &&
        /^\/did(:|%3A)plc[\w:%]+$/.test(url.pathname)
      const { status, headers, text } = await (isDirectory ? directory : web).request(url, {
        method: request.method,
        headers: Object.fromEntries(request.headers),
        body: request.body ? await request.text() : undefined,
        timeoutMs: 10_000,
      })
      const response = new Response(NO_BODY.includes(status) ? null : text, {
        status,
        headers: Object.entries(headers).map(([name, value]): [string, string] => [
          name,
          String(value),
        ]),
      })
      // DPoP keeps each server's nonce by this.
      return Object.defineProperty(response, 'url', { value: request.url })
    },
    close: () => Promise.all([web.close(), directory.close()]),
  }
}
