import { expect, test } from 'vitest'
import { CustomerTurns } from './turns.js'

test("one customer's burst waits in line, up to a limit, and holds nobody else up", async () => {
  const turns = new CustomerTurns()
  const first = Promise.withResolvers()
  const done = []
  const burst = Array.from({ length: 20 }, (_, n) =>
    turns.take('ann', async () => (n ? done.push(n) : first.promise)),
  )
  await expect(turns.take('ann', async () => 'late')).rejects.toMatchObject({ statusCode: 429 })
  expect(await turns.take('bob', async () => 'served')).toBe('served')
  expect(done).toEqual([])

  first.reject(new Error('failed'))
  await Promise.allSettled(burst)
  expect(done).toEqual(Array.from({ length: 19 }, (_, n) => n + 1))
  expect(await turns.take('ann', async () => 'served')).toBe('served')
})
