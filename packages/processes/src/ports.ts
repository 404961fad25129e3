import { randomInt } from 'node:crypto'
import { connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

/** Free on both loopback addresses, since `localhost` may name either. */
export async function isPortFree(port: number): Promise<boolean> {
  return (await canListen(port)) && !(await isListening(port, '::1'))
}

/** Gives a predecessor that is shutting down the time to let go of its port. */
export async function waitForFreePort(port: number, timeoutMs: number): Promise<boolean> {
  const deadline = Date.now() + timeoutMs
  while (!(await isPortFree(port))) {
    if (Date.now() >= deadline) return false
    await sleep(50)
  }
  return true
}

function canListen(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy())
    server.once('error', () => resolve(false))
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)))
  })
}

function isListening(port: number, host: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, host)
    socket.once('error', () => resolve(false))
    socket.once('connect', () => {
      socket.destroy()
      resolve(true)
    })
  })
}

/** A port that no part of a network uses. Holding it reserves its range against other networks. */
const RESERVATION_OFFSET = 99

/** The first of 200 ports, below the range that the system hands out to outgoing connections. */
export async function freePortRange(): Promise<number> {
  for (;;) {
    const first = 10_000 + 200 * randomInt(100)
    if (!(await reserve(first + RESERVATION_OFFSET))) continue
    const free = await Promise.all(
      Array.from({ length: 13 }, (_, offset) => isPortFree(first + offset)),
    )
    if (free.every(Boolean)) return first
  }
}

/** Held until this process ends. */
function reserve(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(false))
    server.listen(port, '127.0.0.1', () => {
      server.unref()
      resolve(true)
    })
  })
}
