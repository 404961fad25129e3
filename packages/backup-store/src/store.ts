export interface S3Settings {
  bucket: string
  endpoint: string
  region: string
  accessKeyId: string
  secretAccessKey: string
}

export type StoreSettings = { folder: string } | S3Settings

export interface StoredObject {
  /** With its folder. */
  name: string
  bytes: number
  modifiedAt: Date
}

export interface Listing {
  objects: StoredObject[]
  /** Named like objects, with no slash at the end. On disk, a folder may be empty. */
  folders: string[]
}

/** `end` is the offset after the last byte. */
export interface ByteRange {
  start: number
  end: number
}

/** Objects by name, with `/` between folders. What a call has done, every later call sees. */
export interface Store {
  /** The object appears whole or not at all. A stream of over 40 GB needs an `estimate` of its size. */
  put(name: string, bytes: Uint8Array | AsyncIterable<Uint8Array>, estimate?: number): Promise<void>
  /** Throws `MissingObject` if there is none. */
  get(name: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array>>
  /** What is directly in a folder, in order of name. The top folder is `''`. */
  list(folder: string): Promise<Listing>
  /** An object that is not there is no error. */
  delete(name: string): Promise<void>
}

export class MissingObject extends Error {
  override name = 'MissingObject'

  constructor() {
    super('The backup is missing from its store')
  }
}

/** A whole object in memory, or undefined if there is none. */
export async function readObject(
  store: Store,
  name: string,
  range?: ByteRange,
): Promise<Buffer | undefined> {
  try {
    const parts: Uint8Array[] = []
    for await (const part of await store.get(name, range)) parts.push(part)
    return Buffer.concat(parts)
  } catch (error) {
    if (error instanceof MissingObject) return undefined
    throw error
  }
}
