import { frameOf, TestRepo } from '@aloft/testnet'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkOps, cidOf, decodeFrame, openCommit, Rejection } from './index.js'

const path = (n) => `com.example.a/${n}`
const opened = async (written) => {
  const event = decodeFrame(frameOf(await written, 1))
  return { event, commit: openCommit(event) }
}

function verdict({ event, commit }, isFirst = false) {
  try {
    return checkOps(event, commit, isFirst)
  } catch (error) {
    if (error instanceof Rejection) return error.reason
    throw error
  }
}

async function filled(count = 60) {
  const repo = await TestRepo.create()
  const { event } = await opened(repo.commit(...Array.from({ length: count }, (_, n) => path(n))))
  return { repo, held: new Map(event.ops.map((op) => [op.path, op.cid])) }
}

test.each([
  ['create and update', [path('new'), path('new')]],
  ['delete and create', [`-${path(1)}`, path(1)]],
  ['update twice', [path(1), path(1)]],
  ['create and delete', [path('new'), `-${path('new')}`]],
])('a batch that does a %s passes, unless it hides an op', async (_name, writes) => {
  const { repo } = await filled()
  const { event, commit } = await opened(repo.commit(path(2), ...writes))
  expect(verdict({ event, commit })).toBe('unproven')
  expect(verdict({ event: { ...event, ops: event.ops.slice(1) }, commit })).toBe('failed-inversion')
})

test('a host that omits prev and the older tree nodes loses no commit', async () => {
  const { repo } = await filled(120)
  repo.omitsProofs = true
  expect(verdict(await opened(repo.commit(path(0))))).toBe('unproven')
  const verdicts = new Set()
  for (let n = 0; n < 120; n++) verdicts.add(verdict(await opened(repo.commit(`-${path(n)}`))))
  expect([...verdicts].sort()).toEqual(['proven', 'unproven'])
})

test('no change to the ops or the blocks gets a false record through', async () => {
  const { repo, held } = await filled()
  const history = []
  for (const writes of [
    [1],
    [2, 'new', 2],
    ['-3', 4],
    ['-5', 5, 'other'],
    ['brief', '-brief'],
    ['-6'],
  ]) {
    const made = await opened(
      repo.commit(...writes.map((key) => String(key).replace(/^-?/, '$&com.example.a/'))),
    )
    for (const op of made.event.ops) held.set(op.path, op.cid)
    history.push({ ...made, truth: new Map(held) })
  }
  const lie = Buffer.from('a16178f5', 'hex')
  const known = new Map([[cidOf(lie), lie], ...history.flatMap(({ commit }) => [...commit.blocks])])
  const cids = [cidOf(lie), ...history.flatMap(({ event }) => event.ops.map(({ cid }) => cid))]
  const forgedOp = fc
    .tuple(
      fc.constantFrom(1, 2, 3, 4, 5, 6, 30, 'new', 'brief', 'absent'),
      fc.constantFrom(...cids),
      fc.boolean(),
    )
    .map(([key, cid, isNew]) => ({
      action: cid ? (isNew ? 'create' : 'update') : 'delete',
      path: path(key),
      cid,
      prev: null,
    }))
  const forgery = fc.record({
    made: fc.constantFrom(...history),
    before: fc.array(forgedOp, { maxLength: 1 }),
    after: fc.array(forgedOp, { maxLength: 2 }),
    keepsOps: fc.boolean(),
    isFirst: fc.boolean(),
    withheld: fc.array(fc.nat(known.size - 1), { maxLength: 8 }),
  })
  let passed = 0
  const property = fc.property(forgery, ({ made, before, after, keepsOps, isFirst, withheld }) => {
    const ops = [...before, ...(keepsOps ? made.event.ops : []), ...after]
    const blocks = new Map([...known].filter((_, at) => !withheld.includes(at)))
    const event = { ...made.event, ops, prevData: isFirst ? null : made.event.prevData }
    if (!verdict({ event, commit: { ...made.commit, blocks } }, isFirst).endsWith('proven')) return
    passed++
    for (const [key, cid] of new Map(ops.map((op) => [op.path, op.cid]))) {
      if (cid) expect([cid, blocks.has(cid)]).toEqual([made.truth.get(key), true])
      // A false delete can pass only behind a tree node that is withheld.
      else if (withheld.length === 0 && made.event.ops.some((op) => op.path === key))
        expect(made.truth.get(key)).toBe(null)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 5_000 })
  expect(passed).toBeGreaterThan(500)
})
