import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'

/** A remote host. `answers` maps the end of a path to `[status, body, headers?]`. */
export async function startStub() {
  const answers = new Map()
  const requests = []
  const server = createServer(async (request, response) => {
    const name = request.url.split('?')[0].split(/[./]/).at(-1)
    requests.push({ name, headers: request.headers, body: await json(request).catch(() => null) })
    const [status, body, headers] = answers.get(name) ?? [404, {}]
    response.writeHead(status, { 'content-type': 'application/json', ...headers })
    response.end(JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const stop = () => server.close().closeAllConnections()
  return { answers, requests, url: `http://localhost:${server.address().port}`, stop }
}
