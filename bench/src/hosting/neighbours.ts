import { setTimeout as sleep } from 'node:timers/promises'
import { median } from '../median.ts'
import { type Account, inParallel, Site } from './site.ts'

const NEIGHBOURS = 88
const CLIENTS = 4
const RATE = { warmUps: 2, rounds: 5, burstMs: 1_000, pauseMs: 600, target: 0.9 }
const LATENCY = { windowMs: 5_000, windows: 6, everyMs: 10, target: 3 }

/** What sharing costs a PDS in speed, and what a busy one costs the others. Returns whether both targets are met. */
export async function measureNeighbours(): Promise<boolean> {
  await using shared = await Site.open(100, 100)
  await using alone = await Site.open(1, 1)
  const [busy, quiet, dedicated] = await Promise.all([
    shared.order().then((customer) => shared.signUp(customer)),
    shared.order().then((customer) => shared.signUp(customer)),
    alone.order().then((customer) => alone.signUp(customer)),
    inParallel(NEIGHBOURS, 16, () => shared.order()),
  ])

  console.log(
    `\nOne of ${NEIGHBOURS + 2} PDSes in a process, beside one with its own; median of ${RATE.rounds}`,
  )
  const ratios = [await compare('read', busy, dedicated), await compare('write', busy, dedicated)]
  if (await shared.countApart()) throw new Error('The PDS was moved while its rate was measured')
  const isSpared = await disturb(busy, quiet)
  console.log(`  PDSes that were moved apart: ${await shared.countApart()}`)
  return isSpared && ratios.every((ratio) => ratio >= RATE.target)
}

/** In turns, and in bursts too short for the PDS to be moved to a process of its own. */
async function compare(kind: keyof Account, shared: Account, dedicated: Account): Promise<number> {
  const pairs: [number, number][] = []
  for (let round = -RATE.warmUps; round < RATE.rounds; round++) {
    const pair: [number, number] = [await rateOf(shared[kind]), await rateOf(dedicated[kind])]
    if (round >= 0) pairs.push(pair)
    await sleep(RATE.pauseMs)
  }
  const ratio = median(pairs.map(([ours, theirs]) => ours / theirs))
  const rate = median(pairs.map(([ours]) => ours)).toFixed(0)
  console.log(
    `  ${rate} ${kind}s a second, ${ratio.toFixed(2)}× (target: at least ${RATE.target}×)`,
  )
  return ratio
}

async function rateOf(call: () => Promise<unknown>, ms = RATE.burstMs): Promise<number> {
  const began = performance.now()
  let count = 0
  const client = async (): Promise<void> => {
    for (; performance.now() - began < ms; count++) await call()
  }
  await Promise.all(Array.from({ length: CLIENTS }, client))
  return count / ((performance.now() - began) / 1000)
}

async function disturb(busy: Account, quiet: Account): Promise<boolean> {
  // Until the bursts above have left the load that the provisioner looks at.
  await p99Of(quiet.read)
  const calm = await p99Of(quiet.read)
  const writing = rateOf(busy.write, LATENCY.windows * LATENCY.windowMs)
  const ratios: number[] = []
  while (ratios.length < LATENCY.windows) ratios.push((await p99Of(quiet.read)) / calm)
  console.log(
    `\nA neighbour's p99 for reads, ${calm.toFixed(1)} ms when quiet, beside ${(await writing).toFixed(0)} writes a second`,
  )
  console.log(
    `  In each 5 s: ${ratios.map((ratio) => `${ratio.toFixed(1)}×`).join(' ')} (target: ${LATENCY.target}× in the last)`,
  )
  return ratios.slice(-1).every((ratio) => ratio <= LATENCY.target)
}

/** Calls go out on time, whether or not earlier ones have been answered. */
async function p99Of(call: () => Promise<unknown>): Promise<number> {
  const timings: Promise<number>[] = []
  for (const began = performance.now(); performance.now() - began < LATENCY.windowMs; ) {
    const sent = performance.now()
    timings.push(call().then(() => performance.now() - sent))
    await sleep(LATENCY.everyMs)
  }
  const sorted = (await Promise.all(timings)).sort((a, b) => a - b)
  return sorted[Math.floor(sorted.length * 0.99)] as number
}
