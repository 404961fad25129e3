import { execFile } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { promisify } from 'node:util'
import { backupKey } from '@aloft/backup-store'
import { generatePdsSecrets } from '@aloft/pds'
import { tempPath } from '@aloft/testnet'
import { cidForRawBytes } from '@atproto/lex-data'
import { expect, test } from 'vitest'
import { leaveDatabases } from '../drivers/kubernetes/cluster.fixture.js'
import { Vault } from '../secrets/vault.js'
import { actorFiles, blobFile } from './pds-folder.js'
import { runTask } from './run-task.js'
import { snapshot } from './snapshot.js'
import { selectAll } from './sqlite.js'

const SECRETS_KEY = 'k'.repeat(32)
const never = new AbortController().signal
const did = 'did:web:ann.test'
const { store, key } = actorFiles(did)

function execute(file, statements) {
  const db = new DatabaseSync(file)
  db.exec(statements)
  db.close()
}

/** A PDS's folder, with an account that has no repo yet. */
function pdsFolder(blobs = []) {
  const folder = join(tempPath(), 'data')
  mkdirSync(dirname(join(folder, store)), { recursive: true })
  leaveDatabases({}, folder)
  execute(join(folder, 'account.sqlite'), `insert into actor values ('${did}')`)
  execute(
    join(folder, store),
    'create table repo_root (cid); create table repo_block (cid, content); create table blob (cid, tempKey, takedownRef)',
  )
  writeFileSync(join(folder, key), 'a key')
  for (const blob of blobs) {
    execute(
      join(folder, store),
      `insert into blob values ('${blob.cid}', nullif('${blob.tempKey ?? ''}', ''), nullif('${blob.takedownRef ?? ''}', ''))`,
    )
    const file = join(folder, blobFile(did, blob))
    mkdirSync(dirname(file), { recursive: true })
    if (blob.cid !== 'lost') writeFileSync(file, blob.text ?? blob.cid)
  }
  return folder
}

async function backedUp(folder, sealedSecrets = '') {
  const archive = {
    store: { folder: tempPath() },
    name: 'one.backup',
    key: backupKey(SECRETS_KEY, 'one'),
  }
  const manifest = {
    version: 1,
    serviceId: 'pds',
    hostname: 'ann.test',
    pdsVersion: null,
    sealedSecrets,
  }
  await runTask({ type: 'backup', id: 'one', archive, manifest }, folder, never)
  return archive
}

test('a snapshot has each blob in whatever state, and is not held up by one lost long ago', async () => {
  const blobs = [
    { cid: 'used' },
    { cid: 'new', tempKey: 'temp' },
    { cid: 'hidden', takedownRef: 'spam' },
  ]
  const copy = tempPath()
  await snapshot(pdsFolder([...blobs, { cid: 'lost' }]), copy, never)
  const files = [`${did}/used`, `tempt/${did}/temp`, `quarantine/${did}/hidden`]
  expect(files.map((file) => readFileSync(join(copy, 'blocks', file), 'utf8'))).toEqual([
    'used',
    'new',
    'hidden',
  ])
})

test('a snapshot lists no blob that was deleted while it was being taken', async () => {
  const folder = pdsFolder([{ cid: 'doomed' }])
  const copy = tempPath()
  let isDone = false
  const taking = snapshot(folder, copy, never).finally(() => (isDone = true))
  // The key is copied after the account's database and before its blobs.
  while (!isDone && !existsSync(join(copy, key))) await new Promise(setImmediate)
  execute(join(folder, store), 'delete from blob')
  rmSync(join(folder, 'blocks', did, 'doomed'))
  await taking
  expect(selectAll(join(copy, store), 'select * from blob')).toEqual([])
})

test('a backup that lacks an account fails, and leaves nothing behind', async () => {
  const folder = pdsFolder()
  rmSync(join(folder, key))
  await expect(backedUp(folder)).rejects.toThrow(`Could not copy ${did}`)
  expect(readdirSync(dirname(folder))).toEqual(['data'])
})

test('a restore that is cut off between its two renames, or repeated, ends the same', async () => {
  const folder = pdsFolder()
  const task = { type: 'restore', id: '1', archive: await backedUp(folder), keepReplaced: true }
  writeFileSync(join(folder, 'account.sqlite'), 'damaged beyond reading')
  renameSync(folder, `${folder}.replaced-1`)
  await runTask(task, folder, never)
  await runTask(task, folder, never)
  expect(selectAll(join(folder, 'account.sqlite'), 'select did from actor')).toEqual([{ did }])
  expect(readFileSync(`${folder}.replaced-1/account.sqlite`, 'utf8')).toBe('damaged beyond reading')
  await runTask({ ...task, keepReplaced: false }, folder, never)
  expect(readdirSync(dirname(folder))).toEqual(['data'])
})

test('a restore takes no more space for a blob that is intact, and mends one that is not', async () => {
  const [intact, rotten] = await Promise.all(
    ['intact', 'rotten'].map(async (text) => ({
      text,
      cid: String(await cidForRawBytes(Buffer.from(text))),
    })),
  )
  const folder = pdsFolder([intact, rotten])
  const fileOf = (blob) => join(folder, blobFile(did, blob))
  const archive = await backedUp(folder)
  writeFileSync(fileOf(rotten), 'rottex')
  const { ino } = statSync(fileOf(intact))
  await runTask({ type: 'restore', id: '1', archive, keepReplaced: false }, folder, never)
  expect([intact, rotten].map((blob) => readFileSync(fileOf(blob), 'utf8'))).toEqual([
    'intact',
    'rotten',
  ])
  expect(statSync(fileOf(intact)).ino).toBe(ino)
})

test('SECRETS_KEY alone turns a backup into a folder and the secrets to run it', async () => {
  const secrets = generatePdsSecrets()
  const archive = await backedUp(pdsFolder(), new Vault(SECRETS_KEY).seal('pds', secrets))
  const folder = tempPath()
  const args = [
    join(import.meta.dirname, '../../dist/backups/unpack.js'),
    join(archive.store.folder, archive.name),
    folder,
  ]
  await promisify(execFile)(process.execPath, args, { env: { SECRETS_KEY } })
  expect(readFileSync(join(folder, 'pds.env'), 'utf8')).toContain(
    `_PRIVATE_KEY_HEX=${secrets.rotationKey}\n`,
  )
  expect(
    selectAll(join(folder, 'sequencer.sqlite'), 'select seq from repo_seq')[0].seq,
  ).toBeGreaterThan(1e12)
})
