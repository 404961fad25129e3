// Opens a backup with nothing but SECRETS_KEY, for when Postgres is lost or a customer needs their keys.
import { createReadStream } from 'node:fs'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { backupKey } from '@aloft/backup-store'
import { secretsEnvironment } from '@aloft/pds'
import { describeError } from '@aloft/processes'
import { announce, renumber } from '../archive/announce.js'
import { extractArchive } from '../archive/run-task.js'
import { MANIFEST_FILE, type Manifest } from '../archive/task.js'
import { Vault } from '../secrets/vault.js'

try {
  const [file, folder] = process.argv.slice(2)
  const secretsKey = process.env.SECRETS_KEY?.trim()
  if (!file || !folder || !secretsKey)
    throw new Error('Usage: SECRETS_KEY=… node unpack.js <id>.backup NEW_FOLDER')

  await mkdir(folder, { mode: 0o700 })
  const key = backupKey(secretsKey, basename(file, '.backup'))
  await extractArchive(createReadStream(file), key, folder)
  renumber(folder)
  await announce(folder, [])

  const manifest: Manifest = JSON.parse(await readFile(join(folder, MANIFEST_FILE), 'utf8'))
  const secrets = new Vault(secretsKey).open(manifest.serviceId, manifest.sealedSecrets)
  const env = { PDS_HOSTNAME: manifest.hostname, ...secretsEnvironment(secrets) }
  const lines = Object.entries(env).map(([name, value]) => `${name}=${value}\n`)
  await writeFile(join(folder, 'pds.env'), lines, { mode: 0o600 })
  console.log(`${folder} now holds the data of ${manifest.hostname}, with its secrets in pds.env.`)
} catch (error) {
  console.error(describeError(error))
  process.exitCode = 1
}
