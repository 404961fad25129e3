import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

/**
 * A front for the PLC directory at `front.target`, with the faults of the public one. A test sets
 * `fault` to a function of a request that gives `[status, body, headers?]`, `'lose the answer'` or nothing.
 */
export async function startDirectoryFront() {
  const server = createServer(async (request, response) => {
    const { method, url } = request
    const body = method === 'POST' ? await text(request) : undefined
    const isOurs = request.headers['user-agent'] === 'aloft-provisioner'
    const fault = isOurs && front.fault({ method, url })
    if (isOurs) front.requests.push({ method, url, at: Date.now(), status: fault?.[0] })
    const type = { 'content-type': 'application/json' }
    if (Array.isArray(fault))
      return response.writeHead(fault[0], { ...type, ...fault[2] }).end(JSON.stringify(fault[1]))
    const answer = await fetch(front.target + url, { method, headers: type, body }).catch(
      () => null,
    )
    if (fault || !answer) return response.destroy()
    response.writeHead(answer.status, type).end(await answer.text())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const front = {
    url: `http://localhost:${server.address().port}`,
    target: '',
    fault: () => undefined,
    requests: [],
    stop: () => server.close().closeAllConnections(),
  }
  return front
}
