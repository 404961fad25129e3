import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { onStopRequest } from '@aloft/processes'
import { type ComAtprotoRepoApplyWrites, lexToJson } from '@atproto/api'
import pLimit from 'p-limit'
import { type Account, agentFor, createAccount, handleFor } from '../../library/accounts.js'
import { askStatus, requireReadyNetwork } from '../../network/control.js'
import { formatTable } from '../../table.js'
import {
  inventSeed,
  keyAt,
  readSeed,
  type SeedAccount,
  type SeedRecord,
  withDids,
} from './contents.js'

const ACCOUNTS_AT_ONCE = 4
const WRITES_A_COMMIT = 200

interface SeedOptions {
  records?: number
  collection?: string
  trickle?: number
  data: string
  json?: boolean
}

type Seeded = Account & { records: SeedRecord[] }
type Write = ComAtprotoRepoApplyWrites.InputSchema['writes'][number]

export async function seed(source: string, options: SeedOptions): Promise<void> {
  const isCount = /^\d+$/.test(source)
  if (!isCount && (options.records !== undefined || options.collection))
    throw new Error('--records and --collection go with a count. A file lists its own records.')
  const wanted = isCount
    ? inventSeed(+source, options.records, options.collection)
    : readSeed(source)
  const { pds } = (await requireReadyNetwork(options.data, console.error)).urls
  if (!pds)
    throw new Error('The local network has no open PDS. Add pds to the --only of "aloft up".')

  const limit = pLimit(ACCOUNTS_AT_ONCE)
  const opened = await limit.map(wanted, (each) => open(pds, each))
  const dids = new Map(opened.map(({ handle, did }) => [handle, did]))
  const accounts = opened.map((each) => ({ ...each, records: withDids(each.records, dids) }))
  const written = (await limit.map(accounts, fill)).reduce((sum, count) => sum + count, 0)

  const listed = accounts.map(({ handle, did, password, records }) => ({
    handle,
    did,
    password,
    records: records.length,
  }))
  if (options.json) console.log(JSON.stringify({ accounts: listed, written }))
  else {
    const rows = listed.map((each) => Object.values(each).map(String))
    console.log(formatTable(['HANDLE', 'DID', 'PASSWORD', 'RECORDS'], rows))
    console.log(`\nRecords written: ${written}`)
  }
  if (options.trickle) await trickle(accounts, options.trickle, options.data)
}

/** Signs in to the account, or makes it. */
async function open(pds: string, { name, password, records }: SeedAccount): Promise<Seeded> {
  const handle = handleFor(name)
  const agent = await agentFor(pds)
  if (!(await agent.resolveHandle({ handle }).catch(() => undefined)))
    return { ...(await createAccount(pds, name, password)), records }
  const { data } = await agent.login({ identifier: handle, password }).catch((cause: unknown) => {
    throw new Error(`${handle} exists already, and the seed cannot sign in to it`, { cause })
  })
  return { did: data.did, handle, password, agent, records }
}

/** Writes the records that are missing or differ, and says how many those were. */
async function fill({ did: repo, handle, agent, records }: Seeded): Promise<number> {
  const held = new Map<string, unknown>()
  for (const collection of new Set(records.map((each) => each.collection))) {
    let cursor: string | undefined
    do {
      const { data } = await agent.com.atproto.repo.listRecords({
        repo,
        collection,
        cursor,
        limit: 100,
      })
      for (const { uri, value } of data.records) held.set(uri, lexToJson(value))
      cursor = data.cursor
    } while (cursor)
  }
  const writes = records.flatMap(({ collection, rkey: given, record }, at): Write[] => {
    const rkey = given ?? keyAt(at)
    const value = { ...record, $type: collection }
    const before = held.get(`at://${repo}/${collection}/${rkey}`)
    if (isDeepStrictEqual(before, value)) return []
    const $type = `com.atproto.repo.applyWrites#${before ? 'update' : 'create'}` as const
    return [{ $type, collection, rkey, value }]
  })
  for (let at = 0; at < writes.length; at += WRITES_A_COMMIT)
    await agent.com.atproto.repo
      .applyWrites({ repo, writes: writes.slice(at, at + WRITES_A_COMMIT) })
      .catch((cause: unknown) => {
        throw new Error(`The PDS refused a record of ${handle}`, { cause })
      })
  return writes.length
}

/** Writes fresh copies of the records that name no key, account by account, until either side stops. */
async function trickle(accounts: Seeded[], perSecond: number, data: string): Promise<void> {
  const sources = accounts
    .map((each) => ({ ...each, records: each.records.filter(({ rkey }) => !rkey) }))
    .filter(({ records }) => records.length > 0)
  if (sources.length === 0)
    throw new Error('A trickle repeats records that have no rkey, and this seed has none.')
  onStopRequest(() => process.exit(0))
  console.error(`Writing ${perSecond} a second. Ctrl-C stops.`)
  let due = performance.now()
  let isBehind = false
  for (let turn = 0; ; turn++) {
    const { did: repo, agent, records } = sources[turn % sources.length] as Seeded
    const { collection, record } = records[
      Math.floor(turn / sources.length) % records.length
    ] as SeedRecord
    const fresh =
      'createdAt' in record ? { ...record, createdAt: new Date().toISOString() } : record
    try {
      await agent.com.atproto.repo.createRecord({ repo, collection, record: fresh })
    } catch (error) {
      if ((await askStatus(data))?.ready) throw error
      return console.error('The network has stopped.')
    }
    due += 1000 / perSecond
    if (performance.now() - due > 1000) {
      if (!isBehind) console.error('The PDS cannot keep up, so the trickle is slower than asked.')
      isBehind = true
      due = performance.now()
    }
    await sleep(Math.max(0, due - performance.now()))
  }
}
