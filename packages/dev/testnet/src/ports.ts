import { randomInt } from 'node:crypto'
import { createServer } from 'node:net'
import { isPortFree } from '@aloft/processes'

/** A port that no part of a network uses. Holding it reserves its range against other tests. */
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
