import { once } from 'node:events'

import { createServer, type RequestListener, type Server } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { selfSigned } from '@aloft/testnet'
import { type WebSocket, WebSocketServer } from 'ws'
import { accountOf, didKeyOf } from './traffic.ts'

/** Hosts on loopback that keep nothing, and the directory that gives account n to host n % count. */
export class Hosts {
  readonly urls: string[] = []
  plcUrl = ''
  /** The file of the certificate that the hosts share, if they use TLS. */
  certificate?: string
  readonly #servers: Server[] = []
  readonly #sockets: PromiseWithResolvers<WebSocket>[] = []
  readonly #upgrades = new WebSocketServer({ noServer: true })

  static async start(count: number, { tls = false, directoryDelayMs = 0 } = {}): Promise<Hosts> {
    const hosts = new Hosts()
    const keys = tls ? selfSigned('DNS:localhost') : undefined
    hosts.certificate = keys?.file
    const describeServer: RequestListener = (_request, response) => response.end('{}')
    while (hosts.urls.length < count) {
      const server = keys ? createTlsServer(keys, describeServer) : createServer(describeServer)
      const socket = Promise.withResolvers<WebSocket>()
      server.on('upgrade', (request, stream, head) =>
        hosts.#upgrades.handleUpgrade(request, stream, head, socket.resolve),
      )
      hosts.#sockets.push(socket)
      hosts.urls.push(`${tls ? 'https' : 'http'}://localhost:${await hosts.#listen(server)}`)
    }
    const directory = createServer(({ url = '' }, response) => {
      const did = decodeURIComponent(url.slice(1))
      const answer = (): unknown => response.end(JSON.stringify(hosts.#documentOf(did)))
      if (directoryDelayMs > 0) setTimeout(answer, directoryDelayMs)
      else answer()
    })
    hosts.plcUrl = `http://127.0.0.1:${await hosts.#listen(directory)}`
    return hosts
  }

  /** Each host's first subscriber, once all have one. */
  subscribers(): Promise<WebSocket[]> {
    return Promise.all(this.#sockets.map(({ promise }) => promise))
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const socket of this.#upgrades.clients) socket.terminate()
    for (const server of this.#servers) server.close().closeAllConnections()
  }

  async #listen(server: Server): Promise<number> {
    this.#servers.push(server)
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return (server.address() as AddressInfo).port
  }

  #documentOf(did: string): object {
    const account = accountOf(did)
    const publicKeyMultibase = didKeyOf(account).slice('did:key:'.length)
    const serviceEndpoint = this.urls[account % this.urls.length]
    return {
      id: did,
      verificationMethod: [
        { id: '#atproto', type: 'Multikey', controller: did, publicKeyMultibase },
      ],
      service: [{ id: '#atproto_pds', type: 'AtprotoPersonalDataServer', serviceEndpoint }],
    }
  }
}
