import { DAY_MS } from '@aloft/pacing'
import { expect, test } from 'vitest'
import { expiredAmong, lastNightfall } from './schedule.js'

const keep = { BACKUP_KEEP_DAYS: 7, BACKUP_KEEP_WEEKS: 4, BACKUP_KEEP_FINAL: 90 * DAY_MS }
const day = (number) => new Date(number * DAY_MS)
const made = (kind, number, status = 'complete') => ({ kind, status, createdAt: day(number) })
const kept = (backups, today, isDeleted = false) => {
  const expired = expiredAmong(backups, isDeleted, keep, day(today))
  return backups.filter((backup) => !expired.includes(backup))
}

test('night falls at the same hour each day', () => {
  const nightfalls = ['02:59', '03:00'].map((time) =>
    lastNightfall(new Date(`2026-12-18T${time}Z`), 3).toISOString(),
  )
  expect(nightfalls).toEqual(['2026-12-17T03:00:00.000Z', '2026-12-18T03:00:00.000Z'])
})

test('pruning every night leaves a week of nights, and then one a week', () => {
  let backups = []
  for (let today = 0; today <= 100; today++)
    backups = kept([made('nightly', today), ...backups], today)
  expect(backups.map(({ createdAt }) => createdAt / DAY_MS)).toEqual([
    100, 99, 98, 97, 96, 95, 94, 90, 83, 76,
  ])
})

test('the last good backup stays however old it is, and so does one under way', () => {
  const [running, failed, old] = [
    made('manual', 100, 'running'),
    made('nightly', 299, 'failed'),
    made('manual', 1),
  ]
  expect(
    kept([failed, made('nightly', 200, 'failed'), running, old, made('nightly', 0)], 300),
  ).toEqual([failed, running, old])
})

test('backups on demand are bounded, and do not push out the nightly ones', () => {
  const nightly = made('nightly', 9)
  const left = kept([...Array.from({ length: 30 }, () => made('manual', 10)), nightly], 10)
  expect(left).toHaveLength(21)
  expect(left).toContain(nightly)
})

test("a deleted PDS's last backup outlasts the others, but not for ever", () => {
  const backups = [made('final', 10), made('nightly', 9)]
  expect(kept(backups, 99, true)).toEqual([backups[0]])
  expect(kept(backups, 100, true)).toEqual([])
})

test('continuous backups are all kept for two days, and then the last of each hour for a week', () => {
  const every20Minutes = Array.from({ length: 10 * 72 }, (_, i) => ({
    ...made('continuous', 0),
    createdAt: new Date(10 * DAY_MS - (i + 0.5) * 1200_000),
  }))
  const left = kept(every20Minutes, 10)
  expect(left.slice(0, 144)).toEqual(every20Minutes.slice(0, 144))
  expect(left.slice(144).map(({ createdAt }) => createdAt.getUTCMinutes())).toEqual(
    Array(121).fill(50),
  )
})

test('after a long idle time, the backup from before the next change is kept for a week more', () => {
  const backups = [made('continuous', 300), made('nightly', 1), made('continuous', 0.5)]
  expect(kept(backups, 306)).toEqual(backups.slice(0, 2))
  expect(kept(backups, 307)).toEqual(backups.slice(0, 1))
})
