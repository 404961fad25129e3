// The time from an empty machine to 100 customers' PDSes answering, beside a plain restart of them.
import { execFile, spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { freePortRange } from '@aloft/testnet'
import { until } from '../hosting/rig.ts'

const CUSTOMERS = 100
const AT_ONCE = 10
const RECORDS = 100
const BLOB_BYTES = 1 << 20
const COLLECTION = 'com.example.note'
const PASSWORD = 'a long enough password'
const aloft = join(import.meta.dirname, '../../../bin/aloft')

interface Customer {
  ask<T>(path: string, body?: object): Promise<T>
  url: string
  did: string
  blob: string
  wroteAt: number
}

export async function timeRecovery(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'aloft-bench-'))
  chmodSync(folder, 0o711)
  const [data, port] = [join(folder, 'network'), await freePortRange()]
  const env = { ...process.env, BACKUP_DIR: join(folder, 'store'), BACKUP_INTERVAL: '30s' }
  const customers: Customer[] = []

  /** Runs the network during `work`, and returns the seconds from its start to the end of that. */
  async function whileUp(work: () => Promise<void>): Promise<number> {
    const began = performance.now()
    const args = ['up', '--json', '--only', 'gateway,relay', '--data', data, '--port', String(port)]
    const child = spawn(aloft, args, { env, stdio: ['ignore', 'pipe', 'ignore'] })
    const exited = once(child, 'exit')
    try {
      await Promise.race([once(child.stdout, 'data'), exited])
      if (child.exitCode !== null) throw new Error(`aloft up failed; its logs are in ${data}`)
      await work()
      return (performance.now() - began) / 1000
    } finally {
      child.kill()
      await exited
    }
  }
  async function allAnswer(): Promise<void> {
    for (const one of customers) await until('a PDS with its data', 100, () => hasData(one))
  }

  await whileUp(async () => {
    let next = 0
    const lanes = Array.from({ length: AT_ONCE }, async () => {
      while (next < CUSTOMERS) customers.push(await enrol(`http://localhost:${port}`, next++))
    })
    await Promise.all(lanes)
    for (const one of customers) await until('a backup', 250, () => isBackedUp(one))
  })
  const restart = await whileUp(allAnswer)

  for (const name of readdirSync(data))
    if (!['network.json', 'stripe.json'].includes(name))
      rmSync(join(data, name), { recursive: true })
  const began = performance.now()
  await promisify(execFile)(aloft, ['recover', '--data', data], { env })
  const command = (performance.now() - began) / 1000
  const total = command + (await whileUp(allAnswer))
  rmSync(folder, { recursive: true })

  console.log(`\n${CUSTOMERS} customers, each with ${RECORDS} records and a blob of 1 MiB`)
  for (const [what, seconds] of Object.entries({
    'A plain restart': restart,
    'aloft recover': command,
    'aloft recover, then every PDS back': total,
  }))
    console.log(
      `${what.padEnd(36)}${seconds.toFixed(1).padStart(6)} s ${(seconds / restart).toFixed(1).padStart(5)}×`,
    )
}

async function enrol(web: string, number: number): Promise<Customer> {
  let cookie = ''
  async function ask<T>(path: string, body?: object): Promise<T> {
    const response = await send(`${web}/api/${path}`, { cookie, origin: web }, body)
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie
    return (await response.json()) as T
  }
  const email = `customer${number}@example.com`
  await ask('auth/sign-up/email', { email, password: PASSWORD })
  const checkout = await ask<{ url: string }>('checkout', { plan: 'personal' })
  const paid = new URLSearchParams({ outcome: 'paid' })
  await fetch(checkout.url, { method: 'POST', body: paid, redirect: 'manual' })
  await until('a running PDS', 250, () => isRunning({ ask }))

  const { url, handleDomain } = await ask<{ url: string; handleDomain: string }>('pds/service')
  const { code } = await ask<{ code: string }>('pds/atproto/invite', {})
  const xrpc = `${url}/xrpc/com.atproto`
  const account = { handle: `alice${handleDomain}`, email, password: PASSWORD, inviteCode: code }
  const made = await send(`${xrpc}.server.createAccount`, {}, account)
  const { did, accessJwt } = (await made.json()) as { did: string; accessJwt: string }
  const auth = { authorization: `Bearer ${accessJwt}` }
  const uploaded = await send(`${xrpc}.repo.uploadBlob`, auth, randomBytes(BLOB_BYTES))
  const { blob } = (await uploaded.json()) as { blob: { ref: { $link: string } } }
  const writes = Array.from({ length: RECORDS }, (_, at) => ({
    $type: 'com.atproto.repo.applyWrites#create',
    collection: COLLECTION,
    value: at === 0 ? { blob } : { text: `Note ${at}` },
  }))
  await send(`${xrpc}.repo.applyWrites`, auth, { repo: did, writes })
  return { ask, url, did, blob: blob.ref.$link, wroteAt: Date.now() }
}

async function isRunning({ ask }: Pick<Customer, 'ask'>): Promise<boolean> {
  return (await ask<{ status: string }>('pds/service')).status === 'running'
}

/** Asks for a backup if none has begun since the last write, to save waiting for the interval. */
async function isBackedUp({ ask, wroteAt }: Customer): Promise<boolean> {
  const { backups } = await ask<{ backups: { status: string; createdAt: string }[] }>('pds/backups')
  const later = backups.filter(({ createdAt }) => Date.parse(createdAt) >= wroteAt)
  if (later.length === 0) await ask('pds/backups', {})
  return later.some(({ status }) => status === 'complete')
}

async function hasData(customer: Customer): Promise<boolean> {
  const { url, did, blob } = customer
  if (!(await isRunning(customer))) return false
  const xrpc = `${url}/xrpc/com.atproto`
  const query = `repo=${did}&collection=${COLLECTION}&limit=${RECORDS}`
  const listed = await send(`${xrpc}.repo.listRecords?${query}`)
  const { records } = (await listed.json()) as { records: unknown[] }
  const bytes = await (await send(`${xrpc}.sync.getBlob?did=${did}&cid=${blob}`)).arrayBuffer()
  return records.length === RECORDS && bytes.byteLength === BLOB_BYTES
}

async function send(url: string, headers: object = {}, body?: object): Promise<Response> {
  const isBytes = body instanceof Uint8Array
  const type = isBytes ? 'application/octet-stream' : 'application/json'
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: { ...headers, ...(body && { 'content-type': type }) },
    body: isBytes ? body : JSON.stringify(body),
  })
  if (!response.ok) throw new Error(`${url} answered ${await response.text()}`)
  return response
}
