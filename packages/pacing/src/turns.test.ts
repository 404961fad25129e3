import { expect, test } from 'vitest'
import { Turns } from './turns.js'

test("one key's work runs in order, even past a failure, and holds no other key up", async () => {
  const turns = new Turns()
  const first = Promise.withResolvers()
  const done = []
  const line = [0, 1, 2].map((n) =>
    turns.take('ann', async () => (n ? done.push(n) : first.promise)),
  )
  expect(await turns.take('bob', async () => 'served')).toBe('served')
  expect([done, turns.pending('ann'), turns.pending('bob')]).toEqual([[], 3, 0])

  first.reject(new Error('failed'))
  await Promise.allSettled(line)
  expect([done, turns.pending('ann')]).toEqual([[1, 2], 0])
})
