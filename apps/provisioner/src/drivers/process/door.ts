import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { pipeline } from 'node:stream'

const LOOPBACK = '127.0.0.1'
/** For the last bytes of an answer to reach a slow client. */
const FLUSH_MS = 1_000

/**
 * Listens on a PDS's own port, and passes each connection to wherever the PDS is open. So the port
 * stays open, and callers wait, while the PDS starts, moves or recovers. Returns what closes it.
 */
export async function openDoor(
  port: number,
  target: () => Promise<number>,
): Promise<() => Promise<void>> {
  const sockets = new Set<Socket>()
  const server = createServer({ pauseOnConnect: true, noDelay: true }, async (socket) => {
    sockets.add(socket)
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket))
    try {
      const upstream = connect({ host: LOOPBACK, port: await target(), noDelay: true })
      pipeline(socket, upstream, socket, () => upstream.destroy())
    } catch {
      socket.destroy()
    }
  })
  await once(server.listen(port, LOOPBACK), 'listening')
  return async () => {
    const cut = setTimeout(() => {
      for (const socket of sockets) socket.destroy()
    }, FLUSH_MS)
    await once(server.close(), 'close')
    clearTimeout(cut)
  }
}
