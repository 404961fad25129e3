// The PDS imports a repo in one step, during which nothing else in its process runs.
import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import { describeError } from '@aloft/processes'
import type { PDS } from '@atproto/pds'

/** Some 800 records. */
const LARGE_BYTES = 256 << 10
/** Express matches a path in any case. */
const PATH = /^[^?]*\/xrpc\/com\.atproto\.repo\.importRepo\b/i

export function isImport({ method, url = '' }: IncomingMessage): boolean {
  return method === 'POST' && PATH.test(url)
}

/** Passes a large import to the port that `moveApart` gives, and leaves any other to the PDS here. */
export async function importApart(
  request: IncomingMessage,
  response: ServerResponse,
  pds: PDS,
  moveApart: () => Promise<number>,
): Promise<void> {
  if (!(await isLarge(request)) || !(await isAuthorized(request, response, pds)))
    return void pds.app(request, response)
  try {
    await forward(request, response, await moveApart())
  } catch (error) {
    if (response.headersSent) return void response.destroy()
    const message = `The import could not be run: ${describeError(error)}`
    response.writeHead(503, { 'content-type': 'application/json' })
    response.end(JSON.stringify({ error: 'ServiceUnavailable', message }))
    request.resume()
  }
}

/** A body of unknown length is read up to the limit, and put back. */
async function isLarge(request: IncomingMessage): Promise<boolean> {
  const { headers } = request
  if (headers['content-encoding']) return true
  if (!headers['transfer-encoding']) return Number(headers['content-length']) >= LARGE_BYTES
  const { promise, resolve } = Promise.withResolvers<boolean>()
  const look = (): void => {
    const head: Buffer | null = request.read(LARGE_BYTES)
    if (head) request.unshift(head)
    else if (!request.complete && !request.destroyed) return
    request.off('readable', look).off('close', look)
    // The stream leaves its paused mode only on the next tick.
    setImmediate(resolve, head?.length === LARGE_BYTES)
  }
  request.on('readable', look).on('close', look)
  return promise
}

/** A stranger must not be able to cost us a process. The PDS here refuses them in its own words. */
async function isAuthorized(
  req: IncomingMessage,
  res: ServerResponse,
  { ctx }: PDS,
): Promise<boolean> {
  const verify = ctx.authVerifier.authorization({ authorize: () => undefined })
  try {
    await verify({ req, res, params: {} } as Parameters<typeof verify>[0])
    return true
  } catch {
    return false
  }
}

function forward(request: IncomingMessage, response: ServerResponse, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const { method, url: path } = request
    const { expect: _, ...headers } = request.headers
    const upstream = httpRequest({ host: '127.0.0.1', port, method, path, headers, agent: false })
    upstream.on('error', reject).on('response', (answer) => {
      // This opening of the PDS is closing, so the connection must not be used again.
      response.writeHead(answer.statusCode ?? 502, { ...answer.headers, connection: 'close' })
      pipeline(answer, response, () => resolve())
    })
    response.on('close', () => upstream.destroy())
    request.pipe(upstream)
  })
}
