import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { FakeDirectory, TestRepo } from '@aloft/testnet'
import { afterAll, expect, test, vi } from 'vitest'
import { pdsEnvironment } from '../launch.js'
import { generatePdsSecrets } from '../secrets.js'
import { Instance } from './instance.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

const folder = mkdtempSync(join(tmpdir(), 'aloft-rounds-'))
afterAll(() => rmSync(folder, { recursive: true }))

const secrets = generatePdsSecrets()
const opened = []

function open(name, plcUrl = 'http://127.0.0.1:1') {
  const dataDir = join(folder, name)
  const env = pdsEnvironment({
    hostname: 'pds.aloft.test',
    port: 1,
    dataDir,
    handleDomain: '.pds.aloft.test',
    plcUrl,
    inviteRequired: true,
    secrets,
  })
  return Instance.open({ key: 1, env, logFile: `${dataDir}.log` }, (request, response, pds) => {
    opened.push(new WeakRef(pds.ctx))
    pds.app(request, response)
  })
}

/** Opens a PDS, reads from it, subscribes to it and closes it. */
async function round(name) {
  const instance = await open(name)
  const address = `127.0.0.1:${instance.port}/xrpc/com.atproto.sync`
  const [answer] = await once(get(`http://${address}.listRepos`), 'response')
  expect(answer.resume().statusCode).toBe(200)
  const firehose = new WebSocket(`ws://${address}.subscribeRepos`)
  await once(firehose, 'open')
  await Promise.all([instance.close(0), once(firehose, 'close')])
}

/** Closing mostly waits, so twenty PDSes take their rounds at once. */
function rounds(count) {
  const run = async (_, pds) => {
    for (let done = 0; done < count / 20; done++) await round(`pds${pds}`)
  }
  return Promise.all(Array.from({ length: 20 }, run))
}

const descriptors = () => readdirSync('/dev/fd').length
const timers = () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length

async function heap() {
  await new Promise(setImmediate)
  collectGarbage()
  return process.memoryUsage().heapUsed
}

test('a thousand rounds leave no PDS, memory, running timer or descriptor behind', {
  timeout: 400_000,
}, async () => {
  await rounds(100)
  // Before any collection, which would close the databases that were forgotten.
  const before = { descriptors: descriptors(), timers: timers(), heap: await heap() }
  await rounds(900)
  expect(descriptors()).toBeLessThanOrEqual(before.descriptors)
  expect(timers()).toBeLessThanOrEqual(before.timers + 2)
  // A PDS that stayed would be over a hundred times this.
  expect(((await heap()) - before.heap) / 900).toBeLessThan(10_000)
  expect(opened).toHaveLength(1000)
  expect(opened.filter((pds) => pds.deref()).length).toBeLessThan(5)
})

test('a PDS that fails to open leaves no descriptor behind', async () => {
  await (await open('damaged')).close(0)
  writeFileSync(join(folder, 'damaged', 'account.sqlite'), 'not a database'.repeat(500))
  await heap()
  const before = descriptors()
  await expect(open('damaged')).rejects.toThrow('not a database')
  expect(descriptors()).toBeLessThanOrEqual(before)
})

test('an idle PDS stops querying its log, and still sends the next event', async () => {
  const instance = await open('idle')
  const address = `127.0.0.1:${instance.port}/xrpc/com.atproto.sync`
  await fetch(`http://${address}.listRepos`)
  const { sequencer } = opened.at(-1).deref()
  const firehose = new WebSocket(`ws://${address}.subscribeRepos`)
  await once(firehose, 'open')
  utimesSync(join(folder, 'idle', 'sequencer.sqlite-wal'), 0, 0)
  const queries = vi.spyOn(sequencer, 'requestSeqRange')
  const pauses = sequencer.triesWithNoResults
  await expect.poll(() => sequencer.triesWithNoResults).toBeGreaterThan(pauses + 3)
  expect(queries.mock.calls.length).toBeLessThan(2)

  await sequencer.sequenceIdentity('did:web:ann.aloft.test')
  const pausesAtWrite = sequencer.triesWithNoResults
  const pausesAtQuery = await new Promise((resolve) =>
    queries.mockImplementationOnce(function (range) {
      resolve(sequencer.triesWithNoResults)
      return Object.getPrototypeOf(this).requestSeqRange.call(this, range)
    }),
  )
  await once(firehose, 'message')
  expect(pausesAtQuery - pausesAtWrite).toBeLessThan(2)
  await instance.close(0)
})

test('a PDS reads DIDs from a private directory, and from no other private host', async () => {
  await using directory = await FakeDirectory.start()
  const { did } = directory.register(await TestRepo.create(), { url: 'https://pds.aloft.test' })
  const instance = await open('private', directory.url)
  await fetch(`http://127.0.0.1:${instance.port}/xrpc/_health`)
  const resolver = opened.at(-1).deref().idResolver.did

  expect(await resolver.resolve(did)).toMatchObject({ id: did })
  const web = `did:web:localhost%3A${new URL(directory.url).port}`
  await expect(resolver.resolve(web)).rejects.toThrow()
  expect(directory.requests).toEqual([did])
  await instance.close(0)
})
