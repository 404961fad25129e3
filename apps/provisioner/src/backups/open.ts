import { existsSync } from 'node:fs'
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { backupKey, type StoreSettings } from '@aloft/backup-store'
import { backupStoreSettings, storeSettings } from '@aloft/backup-store/settings'
import { secretsEnvironment } from '@aloft/pds'
import { type Env, readSettings, setting } from '@aloft/service'
import { z } from 'zod'
import { announce, renumber } from '../archive/announce.js'
import { exportRepo } from '../archive/download.js'
import { extract } from '../archive/extract.js'
import { Repositories } from '../archive/repositories.js'
import { listBackups, Repository } from '../archive/repository.js'
import { removeFolder } from '../archive/scratch.js'
import { accountsIn } from '../archive/snapshot.js'
import { type Archive, MANIFEST_FILE, type Manifest } from '../archive/task.js'
import { secretsKeys, secretsSettings } from '../secrets/settings.js'
import { Vault } from '../secrets/vault.js'

const settings = z.object({
  ...backupStoreSettings,
  ...secretsSettings,
  PDS_DATA_DIR: setting.text('a folder').optional(),
})

interface Located {
  repositories: Repositories
  pdsId: string
  id: string
  name?: string
}

/**
 * Turns a backup into a folder that the official PDS can run, with its secrets in `pds.env`, and
 * returns a sentence that says so. It needs no database. `source` is a backup's file, its id, or
 * a PDS's id for its newest backup.
 */
export async function openBackup(source: string, folder: string, env: Env): Promise<string> {
  const config = readSettings(settings, env)
  const keys = secretsKeys(config)
  if (existsSync(folder) && (await readdir(folder)).length > 0)
    throw new Error(`${folder} is not empty. Name a new folder.`)
  const { repositories, pdsId, id, name } = await locate(source, keys, storeSettings(config))
  const archive = await repositories.archive(pdsId, id, name)
  await mkdir(folder, { recursive: true, mode: 0o700 })
  try {
    await extract(archive, folder)
    const manifest = await completeLayout(archive, folder)
    renumber(folder)
    await announce(folder)

    const sealedWith = keys.find(
      (key) => archive.version === 1 && archive.key === backupKey(key, id),
    )
    const secrets = sealedWith
      ? new Vault(sealedWith).open(manifest.serviceId, manifest.sealedSecrets)
      : (await repositories.keyFile(pdsId)).secrets
    const pdsEnv = { PDS_HOSTNAME: manifest.hostname, ...secretsEnvironment(secrets) }
    const lines = Object.entries(pdsEnv).map(([name, value]) => `${name}=${value}\n`)
    await writeFile(join(folder, 'pds.env'), lines, { mode: 0o600 })
    return `${folder} now holds the data of ${manifest.hostname}, with its secrets in pds.env.`
  } catch (error) {
    for (const name of await readdir(folder)) await removeFolder(join(folder, name))
    throw error
  }
}

async function locate(source: string, keys: string[], settings: StoreSettings): Promise<Located> {
  if ((await stat(source).catch(() => undefined))?.isFile()) {
    const home = dirname(resolve(source))
    const repositories = new Repositories({ folder: dirname(home) }, keys)
    const [pdsId, id] = [basename(home), basename(source, '.backup')]
    return { repositories, pdsId, id, name: join(pdsId, basename(source)) }
  }
  const repositories = new Repositories(settings, keys)
  const store = await repositories.store()
  const { folders } = await store.list('')
  const newest =
    folders.includes(source) && (await repositories.find(source)).find(({ error }) => !error)
  if (newest) return { repositories, pdsId: source, id: newest.id }
  for (const pdsId of folders)
    if ((await listBackups(store, pdsId)).some(({ id }) => id === source))
      return { repositories, pdsId, id: source }
  const place = 'folder' in settings ? settings.folder : `the bucket ${settings.bucket}`
  throw new Error(`${source} is not a file, and ${place} has no backup or PDS with that id`)
}

/** Adds what a download has beside the PDS's own files. Version 1 holds those already. */
async function completeLayout(archive: Archive, folder: string): Promise<Manifest> {
  const file = join(folder, MANIFEST_FILE)
  if (archive.version === 1) return JSON.parse(await readFile(file, 'utf8'))
  const { manifest } = await (await Repository.open(archive.repository)).readPoint(archive.id)
  await writeFile(file, JSON.stringify(manifest, null, 2))
  for (const { did } of accountsIn(folder)) await exportRepo(folder, did)
  return manifest
}
