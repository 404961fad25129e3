import { pipeline, Readable, type Transform } from 'node:stream'
import { text } from 'node:stream/consumers'
import { createGunzip, createGzip } from 'node:zlib'
import { backupKey, decrypt, encrypt, type Store } from '@aloft/backup-store'
import { type DumpedSchema, Lines } from '@aloft/database/dump'
import type { OperatorFile } from './operator-files.js'

export const DUMP_FOLDER = 'services'
const VERSION = 1
const NAME = /\/(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)\.dump$/

export interface StoredDump {
  name: string
  takenAt: Date
}

/** A dump's first line, as JSON. The rows of its tables follow. */
export interface DumpHeader {
  schemas: DumpedSchema[]
  files: OperatorFile[]
}

export interface OpenDump extends DumpHeader {
  lines: Lines
}

/** The dumps of the services' own data in the backup store. Each is whole, compressed and encrypted. */
export class Dumps {
  constructor(
    private readonly store: Store,
    private readonly secretsKeys: [current: string, ...previous: string[]],
  ) {}

  /** Oldest first. */
  async list(): Promise<StoredDump[]> {
    return (await this.store.list(DUMP_FOLDER)).objects.flatMap(({ name }) => {
      const time = NAME.exec(name)?.slice(1).join(':')
      return time ? { name, takenAt: new Date(time) } : []
    })
  }

  /** Returns the dump's name. */
  async write(takenAt: Date, header: DumpHeader, rows: AsyncIterable<Buffer>): Promise<string> {
    const name = `${DUMP_FOLDER}/${takenAt.toISOString().replaceAll(':', '-')}.dump`
    async function* content(): AsyncGenerator<Buffer> {
      yield Buffer.from(`${JSON.stringify({ version: VERSION, ...header })}\n`)
      yield* rows
    }
    const key = backupKey(this.secretsKeys[0], name)
    await this.store.put(name, encrypt(through(content(), createGzip()), key))
    return name
  }

  /** The caller reads `lines` to their end. */
  async open(name: string): Promise<OpenDump> {
    let cause: unknown
    for (const secretsKey of this.secretsKeys) {
      const bytes = decrypt(await this.store.get(name), backupKey(secretsKey, name))
      const lines = new Lines(through(bytes, createGunzip()))
      const first = await text(lines.take(1)).catch((error: unknown) => {
        cause = error
      })
      if (!first) continue
      const { version, ...header } = JSON.parse(first)
      if (version === VERSION) return { ...header, lines }
      throw new Error(`The dump has version ${version}, but this release reads ${VERSION}`)
    }
    throw cause
  }

  /** Reads a whole dump, and throws unless it is sound. */
  async verify(name: string): Promise<DumpHeader> {
    const { lines, ...header } = await this.open(name)
    for (const { rows } of header.schemas.flatMap(({ tables }) => tables)) await lines.skip(rows)
    await lines.end()
    return header
  }

  delete(name: string): Promise<void> {
    return this.store.delete(name)
  }
}

/** An error on either side reaches whoever reads the result. */
function through(source: AsyncIterable<Buffer>, transform: Transform): AsyncIterable<Buffer> {
  return pipeline(Readable.from(source, { objectMode: false }), transform, () => undefined)
}
