import { pipeline } from 'node:stream/promises'
import type { BackfillStatus } from '@aloft/indexer/backfill-status'
import pg from 'pg'
import { from as copyFrom } from 'pg-copy-streams'
import { median } from '../median.ts'
import { Pairs } from './pairs.ts'
import { type Env, type Indexer, secondsFor, startIndexer, until, whole } from './process.ts'

const PAGE_SAMPLES = 101
const BACKFILL = '/admin/backfill-collections'

async function fill(indexer: Indexer, source: string, expected: number): Promise<void> {
  await indexer.call('POST', `${BACKFILL}?source=${source}`)
  await until(200, async () => !(await indexer.call<BackfillStatus>('GET', BACKFILL)).running)
  const { pairs } = await indexer.state()
  if (pairs !== expected) throw new Error(`The index has ${pairs} pairs of ${expected}`)
}

/** Median milliseconds for the first page of 1,000, and for one nine tenths of the way through. */
async function pageCosts(indexer: Indexer, collection: string): Promise<number[]> {
  const cursors = ['', Buffer.from('did:plc:e66666666666666666666666').toString('base64url')]
  const samples = cursors.map((): number[] => [])
  for (let round = 0; round < PAGE_SAMPLES; round++) {
    for (const [at, cursor] of cursors.entries()) {
      const path = `/xrpc/com.atproto.sync.listReposByCollection?collection=${collection}&limit=1000&cursor=${cursor}`
      samples[at]?.push(1000 * (await secondsFor(() => indexer.call('GET', path))))
    }
  }
  return samples.map(median)
}

/** Fills an empty index twice, by `COPY` and by backfill, and leaves it full. */
export async function backfill(env: Env, size: number): Promise<void> {
  const pairs = new Pairs(size)
  using source = await pairs.serve()
  await using indexer = await startIndexer({
    ...env,
    REDIS_URL: process.env.TEST_REDIS_URL,
    INDEXER_BACKFILL_RPS: '0',
    INDEXER_LEXICON_LIST_URL: `${source.url}/llms.txt`,
  })
  const db = new pg.Client(env.DATABASE_URL)
  await db.connect()

  await db.query('checkpoint')
  const copy = await secondsFor(() =>
    pipeline(pairs.copyData(), db.query(copyFrom('copy indexer.pairs from stdin (format binary)'))),
  )
  await db.query('truncate indexer.pairs')
  await db.query('checkpoint')
  const filled = await secondsFor(() => fill(indexer, source.url, pairs.total))
  const { rows } = await db.query(`select pg_total_relation_size('indexer.pairs') as bytes`)
  await db.end()
  const [first = 0, deep = 0] = await pageCosts(indexer, 'com.example.c1')

  console.log(`
${whole(pairs.total)} pairs in ${pairs.collections.length} collections
  bare COPY    ${whole(pairs.total / copy)} pairs a second
  backfill     ${whole(pairs.total / filled)} pairs a second, ${(copy / filled).toFixed(2)} of COPY
  first page   ${first.toFixed(1)} ms
  deep page    ${deep.toFixed(1)} ms, ${(deep / first).toFixed(2)} of the first
  size         ${whole(rows[0].bytes / pairs.total)} bytes a pair, with both indexes`)
}
