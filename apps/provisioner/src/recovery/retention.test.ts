import { expect, test } from 'vitest'
import { expiredDumps } from './retention.js'

const [MINUTE, DAY] = [60_000, 86_400_000]

test('dumps thin out, and none outlives by more than the stated time the change that followed it', () => {
  let dumps = []
  let most = 0
  const supersededAt = new Map()
  // Busy for ten days, idle for ten, busy for two, and idle again.
  const isBusy = (now) => now < 10 * DAY || (now > 20 * DAY && now < 22 * DAY)
  for (let now = 0; now < 32 * DAY; now += 5 * MINUTE) {
    if (isBusy(now)) {
      supersededAt.set(dumps.at(-1), now)
      dumps.push({ name: String(now), takenAt: new Date(now) })
    }
    const expired = expiredDumps(dumps, 7, now)
    dumps = dumps.filter((dump) => !expired.includes(dump))
    most = Math.max(most, dumps.length)
    expect(now - (supersededAt.get(dumps[0]) ?? now)).toBeLessThanOrEqual(8 * DAY)
    if (now === 10 * DAY) expect(now - dumps[0].takenAt).toBeGreaterThan(7 * DAY)
  }
  expect(most).toBeLessThanOrEqual(12 + 24 + 9)
  expect(dumps.map(({ name }) => Number(name))).toEqual([22 * DAY - 5 * MINUTE])
})
