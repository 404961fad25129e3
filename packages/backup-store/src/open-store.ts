import { DiskStore } from './disk-store.js'
import type { Store, StoreSettings } from './store.js'

/** A bucket's client holds connections open, so a process has one for each bucket. */
const buckets = new Map<string, Store>()

export async function openStore(settings: StoreSettings): Promise<Store> {
  if ('folder' in settings) return new DiskStore(settings.folder)
  const { S3Store } = await import('./s3-store.js')
  const key = JSON.stringify(settings)
  const store = buckets.get(key) ?? new S3Store(settings)
  buckets.set(key, store)
  return store
}
