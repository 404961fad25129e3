import { DAY_MS, HOUR_MS } from '@aloft/pacing'
import type { StoredDump } from './dumps.js'

const MINUTE_MS = 60_000

/**
 * The dumps to remove, given all of them, oldest first. The last of each minute stays for an hour,
 * of each hour for a day, and of each day until its successor is `keepDays` old. The newest stays.
 */
export function expiredDumps(dumps: StoredDump[], keepDays: number, now: number): StoredDump[] {
  return dumps.filter(({ takenAt }, at) => {
    const [time, next] = [takenAt.getTime(), dumps[at + 1]?.takenAt.getTime()]
    if (next === undefined) return false
    const period = now - time < HOUR_MS ? MINUTE_MS : now - time < DAY_MS ? HOUR_MS : DAY_MS
    return Math.floor(time / period) === Math.floor(next / period) || now - next > keepDays * DAY_MS
  })
}
