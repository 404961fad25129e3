import { once } from 'node:events'
import { createServer } from 'node:net'
import { OutboundGuard, parseHost } from '@aloft/network'
import { createLogger } from '@aloft/service'
import { FakePds, TestRepo } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocketServer } from 'ws'
import { Progress } from '../hosts/progress.js'
import { Crawler, MAX_DIALS } from './crawler.js'
import { Intake } from './intake.js'

const repo = await TestRepo.create()
const hostAt = (url) => ({
  ...parseHost(url),
  status: 'active',
  accountLimit: 100,
  progress: new Progress(0, []),
  eventsSeen: 0,
})
const finishing = {
  submit(host, { seq }, done) {
    host.progress.finish(seq)
    done()
  },
}

function crawl(hosts, pace) {
  const known = {
    byId: new Map(hosts.entries()),
    update: Object.assign,
    isDomainBanned: () => false,
  }
  const intakeFor = (host) => new Intake(host, finishing, {}, false)
  const crawler = new Crawler(
    known,
    new OutboundGuard('loopback'),
    intakeFor,
    createLogger('test', 'silent'),
    pace,
  )
  onTestFinished(() => crawler.stop())
  crawler.review()
  return crawler
}

test('a host that stays down goes offline, is still retried, and its progress resets the backoff', async () => {
  await using pds = await FakePds.start()
  pds.isDown = true
  const [host, failures] = [hostAt(pds.url), []]
  crawl([host], { redialDelayMs: (count) => failures.push(count) && 5 })
  await expect.poll(() => host.status).toBe('offline')
  expect(failures.slice(0, 17)).toEqual([...Array(17).keys()])
  expect(host.lastError).toContain('401')

  pds.send(repo.account())
  pds.isDown = false
  await expect.poll(() => host.progress.cursor).toBe(1)
  pds.hangUp()
  await expect.poll(() => pds.dials).toEqual([0, 1])
  expect(failures.at(-1)).toBe(0)
})

test('a host that never answers a ping is reconnected', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, autoPong: false })
  onTestFinished(() => server.close())
  await once(server, 'listening')
  const host = hostAt(`localhost:${server.address().port}`)
  crawl([host], { redialDelayMs: () => 5, pingMs: 20 })
  await once(server, 'connection')
  await once(server, 'connection')
  expect(host.lastError).toBe('no answer to pings')
})

test('of 2,000 hosts only a few are dialled at a time, offline ones last', async () => {
  const waiting = []
  const server = createServer((socket) => waiting.push(socket.on('error', () => socket.destroy())))
  onTestFinished(() => server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const hosts = Array.from({ length: 2_000 }, () => hostAt(`localhost:${server.address().port}`))
  hosts[0].status = 'offline'
  crawl(hosts, { redialDelayMs: () => 60_000 })
  for (const round of [1, 2]) {
    await expect.poll(() => waiting.length).toBeGreaterThanOrEqual(MAX_DIALS)
    expect(waiting.length).toBe(MAX_DIALS)
    for (const socket of waiting.splice(0)) socket.destroy()
    await expect
      .poll(() => hosts.filter(({ lastError }) => lastError).length)
      .toBe(round * MAX_DIALS)
  }
  expect(hosts[0].lastError).toBeUndefined()
})
