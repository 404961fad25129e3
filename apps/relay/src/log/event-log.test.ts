import { appendFileSync, readdirSync, writeFileSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { decodeFrame } from '@aloft/firehose'
import { createLogger } from '@aloft/service'
import { frameOf, TestRepo, tempPath } from '@aloft/testnet'
import { afterEach, expect, test, vi } from 'vitest'
import { EventLog } from './event-log.js'

const event = decodeFrame(frameOf((await TestRepo.create()).account(), 77))
const openLog = (folder) => EventLog.open(folder, createLogger('test', 'silent'))
const seqs = async (log) =>
  (await log.read(log.oldest.position)).map(({ frame }) => decodeFrame(frame).seq)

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

test('while the disk is full nothing is shown to readers, and afterwards nothing is missing', async () => {
  const log = await openLog(tempPath())
  await using file = await open(import.meta.filename)
  const full = vi
    .spyOn(Object.getPrototypeOf(file), 'writev')
    .mockRejectedValue(new Error('ENOSPC'))
  const written = append(log)
  await vi.waitFor(() => expect(() => log.assertWritable()).toThrow('ENOSPC'))
  expect(log.synced.seq).toBe(0)
  full.mockRestore()
  await Promise.all([written, append(log)])
  expect(await seqs(log)).toEqual([1, 2])
})

test.each(['time', 'size'])(
  'segments expire by %s, but not before their checkpoint',
  async (by) => {
    vi.useFakeTimers({ toFake: ['Date'] })
    const folder = tempPath()
    const log = await openLog(folder)
    for (let hour = 0; hour < 2; hour++) {
      await append(log)
      vi.setSystemTime(Date.now() + 2 * 3600_000)
    }
    await log.expire(1000, 0)
    expect(log.oldest.seq).toBe(0)
    await log.expire(24 * 3600_000, log.synced.position)
    expect(log.oldest.seq).toBe(0)
    await (by === 'time'
      ? log.expire(1000, log.synced.position)
      : log.expire(24 * 3600_000, log.synced.position, 1))
    expect(await seqs(await openLog(folder))).toEqual([2])
  },
)

test('a segment of a later format is refused, not skipped', async () => {
  const folder = tempPath()
  await openLog(folder)
  writeFileSync(join(folder, '9-9-9.v2.log'), '')
  await expect(openLog(folder)).rejects.toThrow('not in a format that this release reads')
})
