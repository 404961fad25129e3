import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { text } from 'node:stream/consumers'

export interface RemoteHost {
  /** Makes a server, and returns its id. */
  deploy(hostname: string): number
  isReady(id: number): boolean
  /** Is given what is posted to `/events`, which can stand in for a webhook endpoint. */
  onEvent?(event: string): void
}

/** A host with the deploy API, which makes a new server for every order. */
export async function serveHost(port: number, host: RemoteHost): Promise<Server> {
  const url = `http://127.0.0.1:${port}`
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined)
    const id = /^\/api\/v1\/service\/(\d+)$/.exec(request.url ?? '')?.[1]
    if (body && request.url === '/events') {
      host.onEvent?.(body)
      response.end()
    } else if (body && request.url === '/api/v1/deploy')
      response.end(JSON.stringify({ id: host.deploy(JSON.parse(body).hostname) }))
    else if (id) response.end(JSON.stringify({ id, state: host.isReady(Number(id)) ? 3 : 1, url }))
    else response.writeHead(404).end()
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return server
}
