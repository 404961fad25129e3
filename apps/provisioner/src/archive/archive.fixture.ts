import { randomBytes, randomUUID } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { generatePdsSecrets } from '@aloft/pds'
import { tempPath } from '@aloft/testnet'
import { leaveDatabases } from '../drivers/kubernetes/cluster.fixture.js'
import { extract } from './extract.js'
import { actorFiles, blobFile } from './pds-folder.js'
import { Repositories } from './repositories.js'
import { runTask } from './run-task.js'
import { selectAll } from './sqlite.js'

export const SECRETS_KEY = 'k'.repeat(32)
export const never = new AbortController().signal
export const did = 'did:web:ann.test'

export function execute(file, statements, ...values) {
  const db = new DatabaseSync(file)
  db.exec('pragma synchronous = off')
  if (values.length > 0) db.prepare(statements).run(...values)
  else db.exec(statements)
  db.close()
}

export function filesUnder(folder) {
  return (existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [])
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)))
    .sort()
}

/** Each file's bytes or, for a database, its rows. */
export function contentsOf(folder) {
  const rowsOf = (file) =>
    selectAll(file, "select name from sqlite_master where type = 'table'").map(({ name }) =>
      selectAll(file, `select * from ${name}`),
    )
  const read = (file) =>
    file.endsWith('.sqlite') ? JSON.stringify(rowsOf(file)) : readFileSync(file, 'base64')
  return Object.fromEntries(filesUnder(folder).map((path) => [path, read(join(folder, path))]))
}

/** A PDS's folder with an account that has no repo yet, and a store for its backups. */
export async function fakePds(store = { folder: tempPath() }) {
  const folder = join(tempPath(), 'data')
  const id = randomUUID()
  const secrets = generatePdsSecrets()
  const repositories = new Repositories(store, [SECRETS_KEY])
  const manifest = {
    version: 1,
    serviceId: id,
    hostname: 'ann.test',
    pdsVersion: null,
    sealedSecrets: '',
  }
  const pds = {
    id,
    folder,
    store,
    secrets,
    manifest,
    repositories,
    repository: await repositories.forWriting(id, secrets),
    write(path, bytes) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), bytes)
    },
    sql: (statements, ...values) =>
      execute(join(folder, actorFiles(did).store), statements, ...values),
    addAccount(did, handle = null) {
      const { store, key } = actorFiles(did)
      pds.write(key, 'a key')
      execute(
        join(folder, 'account.sqlite'),
        'insert into actor (did, handle) values (?, ?)',
        did,
        handle,
      )
      execute(
        join(folder, store),
        `pragma journal_mode = wal; create table repo_root (cid); create table repo_block (cid, content);
         create table blob (cid, tempKey, takedownRef); create table record_blob (blobCid); create table note (text)`,
      )
    },
    /** Gives the blob's path. */
    addBlob({ cid, tempKey = null, takedownRef = null, bytes = randomBytes(2000) }) {
      const path = blobFile(did, { cid, tempKey, takedownRef })
      pds.write(path, bytes)
      pds.sql('insert into blob values (?, ?, ?)', cid, tempKey, takedownRef)
      return path
    },
    /** Backdates the files, since those of the last seconds are read again whatever their stamp. */
    age(ms = 60_000) {
      const time = new Date(Date.now() - ms)
      for (const path of filesUnder(folder))
        if (statSync(join(folder, path)).mtime > time) utimesSync(join(folder, path), time, time)
    },
    task: (changes = {}) => ({
      type: 'backup',
      id: randomUUID(),
      repository: pds.repository,
      kind: 'manual',
      manifest,
      ...changes,
    }),
    async backUp(changes = {}) {
      const task = pds.task(changes)
      return { id: task.id, ...(await runTask(task, folder, never)) }
    },
    archive: (backup) => repositories.archive(id, backup.id),
    async restore(backup, changes = {}) {
      const archive = await pds.archive(backup)
      const task = { type: 'restore', id: randomUUID(), archive, keepReplaced: false, ...changes }
      await runTask(task, folder, never)
    },
    /** What a backup holds, in the form of `contentsOf`. */
    async read(backup) {
      const copy = tempPath()
      await extract(await pds.archive(backup), copy)
      return contentsOf(copy)
    },
  }
  mkdirSync(folder, { recursive: true })
  leaveDatabases({}, folder)
  pds.addAccount(did)
  return pds
}
