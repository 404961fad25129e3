import { hash } from 'node:crypto'
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { decodeFrame } from '@aloft/firehose'
import { createLogger } from '@aloft/service'
import { frameOf, TestRepo, tempPath } from '@aloft/testnet'
import fc from 'fast-check'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { EventLog } from './event-log.js'

const event = decodeFrame(frameOf((await TestRepo.create()).account(), 77))
const HOUR = 3600_000
async function openLog(folder, options) {
  const log = await EventLog.open(
    { folder, windowMs: 72 * HOUR, ...options },
    createLogger('test', 'silent'),
  )
  onTestFinished(() => log.close())
  return log
}
const seqs = async (log) =>
  (await log.read(log.oldest.position))
    .filter(({ hasFrame }) => hasFrame)
    .map(({ event }) => event.seq)

function append(log) {
  log.append(new Uint8Array(), event)
  return log.flush()
}

afterEach(() => vi.useRealTimers().restoreAllMocks())

test('a torn last entry is cut off, and numbering goes on', async () => {
  const folder = tempPath()
  await append(await openLog(folder))
  appendFileSync(
    join(folder, readdirSync(folder)[0]),
    Buffer.from([0, 0, 0, 40, ...Array(36).fill(7)]),
  )
  const reopened = await openLog(folder)
  await append(reopened)
  expect(await seqs(reopened)).toEqual([1, 2])
})

test('batches of any size read back whole, from memory and from disk, as buffers are used again', async () => {
  const log = await openLog(tempPath())
  const notesFrom = async (start) => {
    const notes = []
    for (let position = start; position < log.synced.position; ) {
      for (const { note, bytes } of await log.read(position)) {
        notes.push(hash('sha256', note))
        position += bytes.length
      }
    }
    return notes
  }
  const written = []
  const batch = fc.array(fc.constantFrom(1, 5_000, 200_000, 1_500_000), { minLength: 1 })
  for (const sizes of fc.sample(batch, { seed: 2, numRuns: 12 })) {
    const start = log.synced.position
    for (const size of sizes) {
      const note = Buffer.alloc(size, written.length)
      written.push(hash('sha256', note))
      log.append(note, event)
    }
    await log.flush()
    expect(await notesFrom(start)).toEqual(written.slice(-sizes.length))
  }
  expect(await notesFrom(0)).toEqual(written)
})

test('a reader that is a few batches behind gets them all from memory', async () => {
  const folder = tempPath()
  const log = await openLog(folder)
  for (let batch = 0; batch < 3; batch++) await append(log)
  rmSync(folder, { recursive: true })
  expect(await seqs(log)).toEqual([1, 2, 3])
  expect(await log.read(0)).toBe(await log.read(0))
})

test('readers at one place on the disk share one read', async () => {
  const folder = tempPath()
  await append(await openLog(folder))
  const log = await openLog(folder)
  const [first, second] = await Promise.all([log.read(0), log.read(0)])
  expect(first).toHaveLength(1)
  expect(second).toBe(first)
})

test('a log that is damaged before what Postgres has saved is refused, and left as it is', async () => {
  const folder = tempPath()
  const log = await openLog(folder)
  await append(log)
  await append(log)
  const file = join(folder, readdirSync(folder)[0])
  const damaged = readFileSync(file).fill(0, 40, 44)
  writeFileSync(file, damaged)
  await expect(openLog(folder, { reaches: log.synced.position })).rejects.toThrow('belong together')
  expect(readFileSync(file)).toEqual(damaged)
})

test.each([
  ['refuses a write', 'writev', () => Promise.reject(new Error('ENOSPC'))],
  [
    'takes part of a write',
    'writev',
    async function ([bytes], at) {
      return this.write(bytes, 0, 30, at)
    },
  ],
  ['fails to sync', 'datasync', () => Promise.reject(new Error('ENOSPC'))],
])(
  'while a full disk %s nothing is shown to readers, and afterwards nothing is missing',
  async (_, method, failing) => {
    const folder = tempPath()
    const log = await openLog(folder)
    await using file = await open(import.meta.filename)
    const full = vi.spyOn(Object.getPrototypeOf(file), method).mockImplementation(failing)
    await expect(append(log)).rejects.toThrow(/ENOSPC|fitted/)
    expect(() => log.assertWritable()).toThrow()
    expect(log.synced.seq).toBe(0)
    full.mockRestore()
    await append(log)
    expect(await seqs(log)).toEqual([1, 2])
    expect(await seqs(await openLog(folder))).toEqual([1, 2])
  },
)

test.each([
  ['time', { windowMs: HOUR }, [2]],
  ['size', { maxBytes: 1 }, [2]],
  ['neither', {}, [1, 2]],
])('segments expire by %s, but not before their checkpoint', async (_, options, first) => {
  vi.useFakeTimers({ toFake: ['Date'] })
  const log = await openLog(tempPath(), options)
  for (let round = 0; round < 2; round++) {
    await append(log)
    vi.setSystemTime(Date.now() + 2 * HOUR)
  }
  await log.expire(0)
  expect(log.oldest.seq).toBe(0)
  await log.expire(log.synced.position)
  expect(await seqs(log)).toEqual(first)
})

test('a size limit that cuts into the window is measured, and logged once', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  const warn = vi.fn()
  const log = await EventLog.open(
    { folder: tempPath(), windowMs: 72 * HOUR, maxBytes: 1 },
    { warn },
  )
  onTestFinished(() => log.close())
  await append(log)
  expect(log.shortfallMs).toBe(0)
  for (let round = 0; round < 3; round++) {
    vi.setSystemTime(Date.now() + 2 * HOUR)
    await append(log)
    await log.expire(log.synced.position)
  }
  vi.setSystemTime(Date.now() + HOUR / 2)
  expect(log.shortfallMs).toBe(71.5 * HOUR)
  expect(warn.mock.calls).toEqual([[{ keptMinutes: 0 }, expect.stringContaining('PERSIST_BYTES')]])
  vi.setSystemTime(Date.now() + 72 * HOUR)
  expect(log.shortfallMs).toBe(0)
})

test('a quiet log expires to nothing, and neither seq nor time goes back after a restart', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  const folder = tempPath()
  const log = await openLog(folder, { windowMs: HOUR })
  await append(log)
  const [{ micros }] = await log.read(0)
  for (let round = 0; round < 2; round++) {
    vi.setSystemTime(Date.now() + 2 * HOUR)
    await log.expire(log.synced.position)
    await log.flush()
  }
  expect(await seqs(log)).toEqual([])

  vi.setSystemTime(0)
  const reopened = await openLog(folder)
  await append(reopened)
  const newest = (await reopened.read(reopened.oldest.position)).at(-1)
  expect([reopened.oldest.seq, newest.seq]).toEqual([1, 2])
  expect(newest.micros).toBeGreaterThan(micros)
})

test('a segment of a later format is refused, not skipped', async () => {
  const folder = tempPath()
  await openLog(folder)
  writeFileSync(join(folder, '9-9-9.v2.log'), '')
  await expect(openLog(folder)).rejects.toThrow('not in a format that this release reads')
})
