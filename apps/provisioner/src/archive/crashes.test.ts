import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { cpSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { openStore } from '@aloft/backup-store'
import { tempPath } from '@aloft/testnet'
import { expect, test, vi } from 'vitest'
import { contentsOf, fakePds, filesUnder, never } from './archive.fixture.js'
import { prune } from './prune.js'
import { Reader } from './reader.js'
import { Repository } from './repository.js'

const dist = new URL('../../dist/archive/', import.meta.url)

/** Runs `code` in a process that gets SIGKILL in place of its `step`th write to the store, or after the last. */
async function isKilledAt(step, pds, code) {
  const script = `
    const { openStore } = await import('@aloft/backup-store')
    const load = (name) => import('${dist}' + name + '.js')
    const signal = new AbortController().signal
    const disk = Object.getPrototypeOf(await openStore({ folder: '' }))
    let steps = 0
    const die = () => ++steps === ${step} && process.kill(process.pid, 'SIGKILL')
    for (const method of ['put', 'delete']) {
      const real = disk[method]
      disk[method] = function (...args) { die(); return real.apply(this, args) }
    }
    const repository = ${JSON.stringify(pds.repository)}
    ${code}
    die()`
  const options = { cwd: import.meta.dirname, stdio: 'inherit' }
  const [status, signal] = await once(
    spawn(process.execPath, ['--input-type=module', '-e', script], options),
    'exit',
  )
  expect(signal ?? status).toBeOneOf(['SIGKILL', 0])
  return signal !== null
}

/** Runs `other` to its end just before the `step`th call that `work` makes to the store. */
async function isInterruptedAt(step, work, other) {
  const disk = Object.getPrototypeOf(await openStore({ folder: '' }))
  let steps = 0
  let interruption
  for (const method of ['put', 'get', 'list', 'delete']) {
    const real = disk[method]
    vi.spyOn(disk, method).mockImplementation(async function (...args) {
      if (!interruption && ++steps === step) {
        interruption = Promise.resolve().then(other)
        await interruption
      }
      return real.apply(this, args)
    })
  }
  await work().finally(vi.restoreAllMocks)
  return interruption !== undefined
}

/**
 * A store with garbage: one pack is half needed by the kept backup, and another not at all. The PDS
 * then gets the garbage back, so that its next backup is tempted to rely on both packs.
 */
async function withGarbage() {
  const pds = await fakePds()
  const blobs = ['shared', 'first', 'second'].map((cid) => ({ cid, bytes: randomBytes(30_000) }))
  const paths = [pds.addBlob(blobs[0]), pds.addBlob(blobs[1])]
  const expired = [await pds.backUp()]
  paths.push(pds.addBlob(blobs[2]))
  expired.push(await pds.backUp())
  for (const path of paths.slice(1)) rmSync(join(pds.folder, path))
  pds.sql("delete from blob where cid <> 'shared'")
  const kept = { ...(await pds.backUp()), contents: contentsOf(pds.folder) }
  for (const { id } of expired) rmSync(join(pds.store.folder, pds.id, `${id}.backup`))
  for (const blob of blobs.slice(1)) pds.addBlob(blob)
  pds.age()

  const places = [pds.store.folder, `${pds.folder}.backups`].map((place) => [place, tempPath()])
  for (const [place, saved] of places) cpSync(place, saved, { recursive: true })
  return {
    pds,
    kept,
    prune: async () => prune(await Repository.open(pds.repository), tempPath(), never),
    storedBytes: () =>
      filesUnder(pds.store.folder).reduce(
        (sum, path) => sum + statSync(join(pds.store.folder, path)).size,
        0,
      ),
    reset() {
      for (const [place, saved] of places) {
        rmSync(place, { recursive: true })
        cpSync(saved, place, { recursive: true })
      }
    },
    /** Each backup that the store lists is whole: the kept one, and any made of the PDS as it is now. */
    async expectWhole() {
      const found = await pds.repositories.find(pds.id)
      expect(found.map(({ id }) => id)).toContain(kept.id)
      for (const backup of found)
        expect(await pds.read(backup)).toEqual(
          backup.id === kept.id ? kept.contents : contentsOf(pds.folder),
        )
      return found.length
    },
  }
}

test('a backup that is killed at any step leaves only whole backups, and its retry uploads nothing twice', async () => {
  const { pds, reset, expectWhole, storedBytes } = await withGarbage()
  pds.addBlob({ cid: 'two packs', bytes: randomBytes(9 << 20) })
  const task = pds.task()
  const code = `await (await load('run-task')).runTask(${JSON.stringify(task)}, '${pds.folder}', signal)`
  const counts = []
  for (let step = 1; await isKilledAt(step, pds, code); step++) {
    counts.push(await expectWhole())
    await pds.backUp(task)
    expect(await expectWhole()).toBe(2)
    expect(storedBytes()).toBeLessThan(9.2 * 2 ** 20)
    reset()
  }
  expect(counts).toEqual([1, 1, 1, 2])
})

test('pruning that is killed at any step loses nothing, and the next frees the space', async () => {
  const { pds, prune, reset, expectWhole, storedBytes } = await withGarbage()
  const code = `const opened = await (await load('repository')).Repository.open(repository)
    await (await load('prune')).prune(opened, '${tempPath()}', signal)`
  expect(storedBytes()).toBeGreaterThan(90_000)
  let step = 1
  for (; await isKilledAt(step, pds, code); step++) {
    await expectWhole()
    const { id } = await pds.backUp()
    expect(await expectWhole()).toBe(2)
    rmSync(join(pds.store.folder, pds.id, `${id}.backup`))
    await prune()
    await expectWhole()
    reset()
  }
  // Retiring, copying, two deletions, the end of retirement, and the kill after the last.
  expect(step - 1).toBe(6)
  await expectWhole()
  expect(storedBytes()).toBeLessThan(40_000)
})

test.for(['pruning', 'a backup'])(
  '%s loses nothing when the other runs at any of its steps',
  async (outer) => {
    const { pds, prune, reset, expectWhole } = await withGarbage()
    const [work, other] =
      outer === 'pruning' ? [prune, () => pds.backUp()] : [() => pds.backUp(), prune]
    let step = 1
    for (; await isInterruptedAt(step, work, other); step++) {
      expect(await expectWhole()).toBe(2)
      reset()
    }
    expect(step).toBeGreaterThan(5)
  },
)

test('a reader follows data that pruning moves, and small packs are merged', async () => {
  const { pds, kept, prune } = await withGarbage()
  for (let hour = 0; hour < 8; hour++) {
    pds.addBlob({ cid: `hour ${hour}` })
    await pds.backUp()
  }
  await using reader = await Reader.open(await pds.archive(kept), tempPath())
  await prune()
  expect(filesUnder(join(pds.store.folder, pds.id, 'packs'))).toHaveLength(1)
  const copy = tempPath()
  await reader.write(reader.entries(), copy)
  expect(contentsOf(copy)).toEqual(kept.contents)
})

test('pruning deletes nothing while a backup cannot be read', async () => {
  const { pds, kept, prune, storedBytes } = await withGarbage()
  const store = await pds.repositories.store()
  await store.put(`${pds.id}/${kept.id}.backup`, Buffer.from('ALOFTBK\x02 cut off'))
  const before = storedBytes()
  await expect(prune()).rejects.toThrow('damaged')
  expect(storedBytes()).toBe(before)
})
