import { randomBytes } from 'node:crypto'
import {
  backupKey,
  decrypt,
  openStore,
  plainBytes,
  readKeyFile,
  type Store,
  type StoreSettings,
  writeKeyFile,
} from '@aloft/backup-store'
import type { PdsSecrets } from '@aloft/pds'
import { inParallel } from './pace.js'
import { backupName, DamagedPoint, listBackups, Repository, versionOf } from './repository.js'
import type { Archive, BackupKind, RepositoryAccess } from './task.js'

/** The PDS's secrets are here too, so that they follow a change of `SECRETS_KEY`. */
interface KeyFile {
  version: 1
  key: string
  secrets: PdsSecrets
}

/** A backup as the store alone describes it. Version 1 does not say its kind. */
export interface FoundBackup {
  id: string
  kind?: BackupKind
  takenAt: Date
  bytes?: number
  /** Why it cannot be opened. */
  error?: string
}

/** Every PDS's backups, each in a folder named by the PDS's id. Needs no database. */
export class Repositories {
  /** `secretsKeys` has the current `SECRETS_KEY` first. */
  constructor(
    private readonly settings: StoreSettings,
    private readonly secretsKeys: string[],
  ) {}

  store(): Promise<Store> {
    return openStore(this.settings)
  }

  async hasKey(pdsId: string): Promise<boolean> {
    return (await this.#readKeyFile(pdsId)) !== undefined
  }

  async keyFile(pdsId: string): Promise<KeyFile> {
    const file = await this.#readKeyFile(pdsId)
    if (!file) throw new Error(`The backups' key, ${pdsId}/key, is missing from the store`)
    return file
  }

  /** Makes the key at a PDS's first backup. The caller holds the PDS's lock. */
  async forWriting(pdsId: string, secrets: PdsSecrets): Promise<RepositoryAccess> {
    let file = await this.#readKeyFile(pdsId)
    if (!file) {
      file = { version: 1, key: randomBytes(32).toString('hex'), secrets }
      await writeKeyFile(await this.store(), pdsId, this.secretsKeys, file)
    }
    return { store: this.settings, folder: pdsId, key: file.key }
  }

  async forReading(pdsId: string): Promise<RepositoryAccess> {
    return { store: this.settings, folder: pdsId, key: (await this.keyFile(pdsId)).key }
  }

  async archive(pdsId: string, id: string, name: string = backupName(pdsId, id)): Promise<Archive> {
    const store = await this.store()
    if ((await versionOf(store, name)) === 2)
      return { version: 2, repository: await this.forReading(pdsId), id }
    let refusal: unknown
    for (const key of this.secretsKeys.map((secretsKey) => backupKey(secretsKey, id))) {
      try {
        for await (const _ of decrypt(await store.get(name), key)) break
        return { version: 1, store: this.settings, name, key }
      } catch (error) {
        refusal = error
      }
    }
    throw refusal
  }

  /** A PDS's backups in the store, newest first. It takes two small requests for each. */
  async find(pdsId: string): Promise<FoundBackup[]> {
    const store = await this.store()
    let opening: Promise<Repository> | undefined
    const found: FoundBackup[] = []
    const all = inParallel(await listBackups(store, pdsId), async ({ id, bytes, modifiedAt }) => {
      if ((await versionOf(store, backupName(pdsId, id))) === 1)
        return { id, takenAt: modifiedAt, bytes: plainBytes(bytes) }
      opening ??= this.forReading(pdsId).then(Repository.open)
      try {
        const { kind, takenAt, bytes } = await (await opening).readPoint(id)
        return { id, kind, takenAt: new Date(takenAt), bytes }
      } catch (error) {
        if (!(error instanceof DamagedPoint)) throw error
        return { id, takenAt: modifiedAt, error: error.message }
      }
    })
    for await (const backup of all) found.push(backup)
    // Version 1 has only its object's time, which a copy of the store resets. It is the older format.
    const firstNew = found.reduce(
      (time, b) => (b.kind ? Math.min(time, +b.takenAt) : time),
      Infinity,
    )
    for (const backup of found)
      if (!backup.kind && !backup.error && +backup.takenAt >= firstNew)
        backup.takenAt = new Date(firstNew - 1)
    return found.sort((a, b) => +b.takenAt - +a.takenAt)
  }

  /** Removes what is left of a PDS's folder, unless it holds a backup. */
  async removeIfEmpty(pdsId: string): Promise<boolean> {
    const store = await this.store()
    if ((await listBackups(store, pdsId)).length > 0) return false
    for (const folder of [...(await store.list(pdsId)).folders, pdsId])
      for (const { name } of (await store.list(folder)).objects) await store.delete(name)
    return true
  }

  /** Never cached, or backups to a store that has been emptied would have no key beside them. */
  async #readKeyFile(pdsId: string): Promise<KeyFile | undefined> {
    return readKeyFile(await this.store(), pdsId, this.secretsKeys)
  }
}
