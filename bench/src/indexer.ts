// The backfill beside a bare COPY, a deep page beside the first, and the live path beside the relay.
// Arguments: the number of pairs (5,000,000), and `--no-live` to leave out the last.
import { availableParallelism, cpus } from 'node:os'
import { FakePds, serviceEnv } from '@aloft/testnet'
import { startStores } from '@aloft/testnet/global-setup'
import { backfill } from './indexer/backfill.ts'
import { live } from './indexer/live.ts'

const PAIRS = Number(process.argv.slice(3).find((word) => /^\d+$/.test(word)) ?? 5_000_000)

const stopStores = await startStores()
try {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}`)
  await using quiet = await FakePds.start()
  const emptyIndex = async () => ({
    ...(await serviceEnv()),
    INDEXER_RELAY_URL: quiet.url,
    PLC_URL: quiet.url,
  })
  await backfill(await emptyIndex(), PAIRS / 10)
  const full = await emptyIndex()
  await backfill(full, PAIRS)
  if (!process.argv.includes('--no-live')) await live(full)
} finally {
  await stopStores()
}
