import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Settings } from '../config.js'

export interface S3Settings {
  bucket: string
  endpoint: string
  region: string
  accessKeyId: string
  secretAccessKey: string
}

export type StoreSettings = { folder: string } | S3Settings

export interface Store {
  /** The object appears whole or not at all. `maxBytes` is an estimate. */
  put(name: string, bytes: AsyncIterable<Uint8Array>, maxBytes: number): Promise<void>
  get(name: string): Promise<AsyncIterable<Uint8Array>>
  /** An object that is not there is no error. */
  delete(name: string): Promise<void>
}

export class MissingObject extends Error {
  override name = 'MissingObject'

  constructor() {
    super('The backup is missing from its store')
  }
}

export function storeSettings(settings: Settings): StoreSettings {
  const { BACKUP_S3_BUCKET: bucket, BACKUP_S3_ENDPOINT: endpoint } = settings
  const { BACKUP_S3_ACCESS_KEY_ID: accessKeyId, BACKUP_S3_SECRET_ACCESS_KEY: secretAccessKey } =
    settings
  if (bucket && endpoint && accessKeyId && secretAccessKey)
    return { bucket, endpoint, region: settings.BACKUP_S3_REGION, accessKeyId, secretAccessKey }
  return { folder: resolve(settings.BACKUP_DIR ?? join(settings.PDS_DATA_DIR ?? '', 'backups')) }
}

export async function openStore(settings: StoreSettings): Promise<Store> {
  if ('folder' in settings) return new DiskStore(settings.folder)
  const { S3Store } = await import('./s3-store.js')
  return new S3Store(settings)
}

/** Makes a file, or the names in a folder, outlast a power cut. */
export async function syncPath(path: string): Promise<void> {
  await using file = await open(path)
  await file.sync()
}

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT'
}

class DiskStore implements Store {
  constructor(private readonly folder: string) {}

  async put(name: string, bytes: AsyncIterable<Uint8Array>): Promise<void> {
    const path = join(this.folder, name)
    await mkdir(dirname(path), { recursive: true, mode: 0o700 })
    try {
      await writeFile(`${path}.partial`, bytes, { mode: 0o600 })
      await syncPath(`${path}.partial`)
      await rename(`${path}.partial`, path)
      await syncPath(dirname(path))
    } finally {
      await rm(`${path}.partial`, { force: true })
    }
  }

  async get(name: string): Promise<AsyncIterable<Uint8Array>> {
    try {
      return (await open(join(this.folder, name))).createReadStream()
    } catch (error) {
      throw isMissing(error) ? new MissingObject() : error
    }
  }

  delete(name: string): Promise<void> {
    return rm(join(this.folder, name), { force: true })
  }
}
