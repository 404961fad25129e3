import { listen } from '@aloft/testnet'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seqs, startKillable } from './relay.fixture.js'
import { nameOf, SimulatedNetwork } from './simulation.fixture.js'

const SEED = Number(process.env.SIMULATION_SEED ?? 1)

function byAccount(bodies) {
  const groups = Object.groupBy(bodies, ({ repo, did }) => repo ?? did)
  return Object.fromEntries(Object.entries(groups).map(([did, own]) => [did, own.map(nameOf)]))
}

test('on a network that misbehaves, with crashes, every honest event arrives once and in order, and no forged one', async () => {
  const network = await SimulatedNetwork.start()
  const { directory, hosts: pdses, actions } = network
  const { url, crawl, crash, hosts, metric } = await startKillable({
    PLC_URL: directory.url,
    RELAY_VERIFY_THREADS: '1',
  })
  const step = fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(actions)))
  const script = fc.sample(step, { seed: SEED, numRuns: 240, unbiased: true })
  async function play() {
    for (const [who, what] of script.splice(0, 40))
      await actions[what](network.accounts[who % network.accounts.length])
  }

  const earlier = []
  let live = await listen(url, 0)
  async function crashAndResume() {
    await crash()
    earlier.push(...live)
    live = await listen(url, earlier.at(-1)?.seq ?? 0)
  }
  async function expectBalance() {
    for (const { eventsSeen, forwarded, waiting, drops } of await hosts())
      expect(Object.values(drops).reduce((sum, count) => sum + count, forwarded + waiting)).toBe(
        eventsSeen,
      )
  }
  async function settle() {
    await expect.poll(() => byAccount([...earlier, ...live])).toEqual(network.owed)
    await expect.poll(() => metric('events_waiting')).toBe(0)
    await expectBalance()
  }

  for (const pds of Object.values(pdses)) await crawl(pds)
  directory.delayMs = 150
  await play()
  await settle()
  const sent = Object.values(pdses).reduce((sum, pds) => sum + pds.eventCount, 0)
  await expect.poll(() => metric('events_total')).toBe(sent)
  expect(await metric('events_received_total')).toBe(sent)
  expect(await metric('unproven_commits_total')).toBeGreaterThan(0)

  directory.retryAfterSeconds = 1
  network.delete(network.on('tranquil'))
  await network.moveToBridgy(network.on('reference'))
  await play()
  await crashAndResume()
  directory.retryAfterSeconds = undefined
  await settle()

  directory.isDown = true
  const heavy = await network.join('reference')
  heavy.repo.padding = 'x'.repeat(600_000)
  for (let n = 0; n < 8; n++) await network.write(heavy)
  heavy.repo.padding = undefined
  await play()
  await expect.poll(() => metric('waiting_bytes', 'postgres')).toBeGreaterThan(0)
  await expectBalance()
  await crashAndResume()
  await play()
  await expectBalance()
  directory.isDown = false
  await expect.poll(() => byAccount(live)[heavy.repo.did]).toBeDefined()
  await crashAndResume()
  await settle()

  const dials = pdses.cocoon.dials.length
  pdses.cocoon.wipe()
  await network.write(network.on('cocoon'))
  await expect.poll(() => pdses.cocoon.dials.length).toBeGreaterThan(dials)
  await play()
  await network.write(network.on('cocoon'))
  await settle()
  expect(await metric('host_renumberings_total')).toBe(1)
  await play()
  await network.write(network.on('cocoon'))
  await settle()
  const all = [...earlier, ...live]
  expect(seqs(all)).toEqual(all.map((_, at) => at + 1))
}, 240_000)
