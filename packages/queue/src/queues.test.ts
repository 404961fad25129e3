import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { pipeline } from 'node:stream'
import { createLogger } from '@aloft/service'
import { lacksTool, query, serviceEnv } from '@aloft/testnet'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { defineTopic, Queues } from './index.js'

const env = await serviceEnv()
const backends = {
  Postgres: undefined,
  ...(!lacksTool('redis') && { Redis: process.env.TEST_REDIS_URL }),
}

describe.each(Object.entries(backends))('on %s', (_name, REDIS_URL) => {
  function start() {
    const queues = new Queues({ ...env, REDIS_URL }, createLogger('test', 'silent'))
    onTestFinished(() => queues.close())
    return { queues, topic: defineTopic(crypto.randomUUID(), 1, z.number()), seen: [] }
  }

  test('a change that arrives while its job runs is run afterwards, even if that job fails', async () => {
    const { queues, topic, seen } = start()
    const first = Promise.withResolvers()
    queues.consume(topic, async (number) => seen.push(number) === 1 && first.promise)
    const send = (number) => queues.send(topic, number, { key: 'ann', rerunIfActive: true })
    await send(1)
    await expect.poll(() => seen).toEqual([1])
    await send(2)
    await send(3)
    first.reject(new Error('failed'))
    await expect.poll(() => seen).toEqual([1, 3])
    await send(4)
    await expect.poll(() => seen).toEqual([1, 3, 4])
  })

  test('a message of another version or shape is not handled', async () => {
    const { queues, topic, seen } = start()
    await queues.sendEnvelope(topic.name, { version: 2, body: 1 })
    await queues.sendEnvelope(topic.name, { version: 1, body: 'two' })
    await queues.send(topic, 3)
    queues.consume(topic, async (number) => seen.push(number), 1)
    await expect.poll(() => seen).toEqual([3])
  })
})

test('the Postgres queue works with options in its URL, and applies them', async () => {
  const options = encodeURIComponent('-c application_name=with-options -c search_path=public')
  const DATABASE_URL = `${env.DATABASE_URL}?options=${options}`
  const queues = new Queues({ DATABASE_URL }, createLogger('test', 'silent'))
  onTestFinished(() => queues.close())
  const topic = defineTopic('options', 1, z.number())
  const seen = []
  queues.consume(topic, async (number) => seen.push(number))
  await queues.send(topic, 1)
  await expect.poll(() => seen).toEqual([1])
  const named = "select from pg_stat_activity where application_name = 'with-options'"
  expect(await query(env.DATABASE_URL, named)).not.toEqual([])
})

test('queues and workers outlast a Postgres that hangs up, at their first connection or later', async () => {
  const url = new URL(env.DATABASE_URL)
  const { hostname, port } = url
  const sockets = []
  let isUp = false
  const proxy = createServer((socket) => {
    sockets.push(socket)
    if (isUp) pipeline(socket, connect(port, hostname), socket, () => {})
    else socket.destroy()
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  url.host = `127.0.0.1:${proxy.address().port}`
  const queues = new Queues({ DATABASE_URL: url.href }, createLogger('test', 'silent'))
  onTestFinished(() => queues.close().then(() => proxy.close()))
  const topic = defineTopic('outage', 1, z.number())
  const seen = new Set()
  queues.consume(topic, async (number) => seen.add(number))

  for (const number of [1, 2]) {
    isUp = false
    for (const socket of sockets.splice(0)) socket.destroy()
    await expect(queues.send(topic, 0)).rejects.toThrow()
    await expect.poll(() => sockets.length).toBeGreaterThan(2)
    isUp = true
    await expect.poll(() => queues.send(topic, number)).toBeUndefined()
    await expect.poll(() => seen).toContain(number)
    expect(sockets.length).toBeLessThan(50)
  }
})
