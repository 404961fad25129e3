import { posix } from 'node:path'
import { backupKey, decryptBytes, encryptBytes } from './cipher.js'
import { readObject, type Store } from './store.js'

// A folder of the store is encrypted with a random key, kept in its object `key` under SECRETS_KEY.
// So a new SECRETS_KEY takes one small write for each folder. `secretsKeys` has the current one first.

const KEY_FILE = 'key'

/** Undefined if the folder has no key file. Throws if none of `secretsKeys` opens it. */
export async function readKeyFile<Content>(
  store: Store,
  folder: string,
  secretsKeys: string[],
): Promise<Content | undefined> {
  return (await unwrap(store, folder, secretsKeys))?.content as Content | undefined
}

export async function writeKeyFile(
  store: Store,
  folder: string,
  [current]: string[],
  content: unknown,
): Promise<void> {
  if (!current) throw new Error('SECRETS_KEY is not set')
  const bytes = Buffer.from(JSON.stringify(content))
  await store.put(posix.join(folder, KEY_FILE), await encryptBytes(bytes, wrappingKey(current)))
}

/** Brings the key file of each top folder under the current key. Returns how many that changed. */
export async function rewrapKeyFiles(store: Store, secretsKeys: string[]): Promise<number> {
  let changed = 0
  for (const folder of (await store.list('')).folders) {
    const file = await unwrap(store, folder, secretsKeys)
    if (!file || file.isCurrent) continue
    await writeKeyFile(store, folder, secretsKeys, file.content)
    changed++
  }
  return changed
}

async function unwrap(
  store: Store,
  folder: string,
  secretsKeys: string[],
): Promise<{ content: unknown; isCurrent: boolean } | undefined> {
  const name = posix.join(folder, KEY_FILE)
  const wrapped = await readObject(store, name)
  if (!wrapped) return undefined
  for (const [index, secretsKey] of secretsKeys.entries()) {
    const bytes = await decryptBytes(wrapped, wrappingKey(secretsKey)).catch(() => undefined)
    if (bytes) return { content: JSON.parse(bytes.toString()), isCurrent: index === 0 }
  }
  throw new Error(`The backup store's ${name} is damaged, or was made with another SECRETS_KEY`)
}

function wrappingKey(secretsKey: string): string {
  return backupKey(secretsKey, 'key file')
}
