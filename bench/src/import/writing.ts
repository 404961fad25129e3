import { join } from 'node:path'
import {
  missingFrom,
  PasswordSession,
  PLAY_COLLECTION,
  type Play,
  planImport,
  readRepo,
  recordKey,
  type Session,
  toRecord,
  writePlan,
} from '@aloft/listening-history'
import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { Supervisor } from '@aloft/processes'
import { freePortRange, serviceEnv } from '@aloft/testnet'
import { startStores } from '@aloft/testnet/global-setup'

const ROUNDS = 3
const LEAST_SHARE = 0.9
/** 15% of the reference PDS's 5,000 points an hour. */
const RESERVED_POINTS = 750

export async function timeWriting(folder: string, records = 5000): Promise<boolean> {
  const stopStores = await startStores()
  const port = await freePortRange()
  const plc = new Supervisor({
    name: 'plc',
    logFile: join(folder, 'plc.log'),
    module: new URL(import.meta.resolve('@aloft/plc-directory/main')),
    env: { DATABASE_URL: (await serviceEnv()).DATABASE_URL, PLC_PORT: String(port) },
  })
  const pdses = [false, true].map((limited, at) => {
    const spec = pdsProcess('pds', join(folder, 'pds.log'), {
      port: port + 1 + at,
      dataDir: join(folder, `pds-${at}`),
      handleDomain: '.bench.test',
      plcUrl: `http://127.0.0.1:${port}`,
      inviteRequired: false,
      secrets: generatePdsSecrets(),
    })
    return new Supervisor({
      ...spec,
      env: { ...spec.env, PDS_RATE_LIMITS_ENABLED: String(limited) },
    })
  })
  try {
    await Promise.all([plc, ...pdses].map((each) => each.start()))
    const isFast = await raceBareLoop(`http://localhost:${port + 1}`, playsOf(records))
    return (await meetLimits(`http://localhost:${port + 2}`)) && isFast
  } finally {
    await Promise.all([plc, ...pdses].map((each) => each.stop()))
    await stopStores()
  }
}

async function raceBareLoop(pds: string, plays: Play[]): Promise<boolean> {
  // The bare loop has its bodies made for it. The importer first reads the repo, then makes and checks its own.
  const writes = plays.map((play) => ({
    $type: 'com.atproto.repo.applyWrites#create',
    collection: PLAY_COLLECTION,
    rkey: recordKey(play),
    value: toRecord(play),
  }))
  async function bare(session: Session): Promise<void> {
    for (let at = 0; at < writes.length; at += 200) {
      const response = await session.fetchHandler('/xrpc/com.atproto.repo.applyWrites', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ repo: session.did, writes: writes.slice(at, at + 200) }),
      })
      const answer = await response.text()
      if (!response.ok) throw new Error(answer)
    }
  }
  async function importer(session: Session): Promise<void> {
    const missing = missingFrom(await readRepo({ pds, did: session.did }), plays)
    const outcome = await writePlan(session, planImport(missing, PLAY_COLLECTION))
    if (outcome.done !== plays.length)
      throw new Error(`The importer gave ${JSON.stringify(outcome)}`)
  }

  await bare(await newAccount(pds))
  const spent = new Map([
    [bare, 0],
    [importer, 0],
  ])
  for (let round = 0; round < ROUNDS; round++) {
    for (const write of round % 2 ? [bare, importer] : [importer, bare]) {
      const session = await newAccount(pds)
      const began = performance.now()
      await write(session)
      spent.set(write, (spent.get(write) ?? 0) + performance.now() - began)
    }
  }
  const [floor = 0, ours = 0] = [...spent.values()].map((ms) => (ROUNDS * plays.length * 1000) / ms)
  console.log(`\nWrite ${plays.length} records to a PDS without limits, ${ROUNDS} times in turn`)
  console.log(`A bare applyWrites loop ${floor.toFixed(0).padStart(6)} a second`)
  console.log(
    `The importer            ${ours.toFixed(0).padStart(6)} a second: ${((100 * ours) / floor).toFixed(0)}% (at least ${100 * LEAST_SHARE}%)`,
  )
  return ours >= LEAST_SHARE * floor
}

async function meetLimits(pds: string): Promise<boolean> {
  const account = await newAccount(pds)
  let [refused, left] = [0, 0]
  const watched: Session = {
    did: account.did,
    async fetchHandler(path, init) {
      const response = await account.fetchHandler(path, init)
      if (response.status === 429) refused++
      left = Number(response.headers.get('ratelimit-remaining'))
      return response
    },
  }
  const plan = planImport(playsOf(5000), PLAY_COLLECTION)
  const { done, stopped } = await writePlan(watched, plan, { shouldWait: () => false })
  console.log('\nWrite to a PDS with its limits on, up to the first pause')
  console.log(
    `${done} records, ${refused} answers of 429, ${left} of the hour's 5000 points left free`,
  )
  return stopped?.by === 'pause' && refused === 0 && left >= RESERVED_POINTS
}

let accounts = 0

async function newAccount(pds: string): Promise<Session> {
  const [handle, password] = [`listener${++accounts}.bench.test`, crypto.randomUUID()]
  const response = await fetch(`${pds}/xrpc/com.atproto.server.createAccount`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ handle, password, email: `${handle}@example.com` }),
  })
  if (!response.ok) throw new Error(await response.text())
  return new PasswordSession(await PasswordSession.signIn(pds, handle, password))
}

function playsOf(count: number): Play[] {
  return Array.from({ length: count }, (_, n) => ({
    service: 'lastfm',
    artist: `Artist Number ${n % 50}`,
    album: `The Album Numbered ${n % 200}`,
    track: `Harbour Lights ${n}`,
    start: Date.UTC(2020, 0) + n * 240_000,
  }))
}
