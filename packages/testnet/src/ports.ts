import { randomInt } from 'node:crypto'
import { isPortFree } from '@aloft/processes'

/** The first of 200 ports, below the range that the system hands out to outgoing connections. */
export async function freePortRange(): Promise<number> {
  for (;;) {
    const first = 10_000 + 200 * randomInt(100)
    const free = await Promise.all(
      [0, 3, 10, 11, 12, 100].map((offset) => isPortFree(first + offset)),
    )
    if (free.every(Boolean)) return first
  }
}
