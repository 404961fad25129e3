import { Readable } from 'node:stream'
import { DeleteObjectCommand, GetObjectCommand, NoSuchKey, S3Client } from '@aws-sdk/client-s3'
import { Upload } from '@aws-sdk/lib-storage'
import { MissingObject, type S3Settings, type Store } from './store.js'

const MIN_PART_BYTES = 8 << 20
/** Half of what S3 allows, since the size is only an estimate. */
const MAX_PARTS = 5_000

export class S3Store implements Store {
  readonly #client: S3Client
  readonly #bucket: string

  constructor({ bucket, endpoint, region, accessKeyId, secretAccessKey }: S3Settings) {
    this.#bucket = bucket
    this.#client = new S3Client({
      endpoint,
      region,
      forcePathStyle: true,
      // Left unset, either of these two may be looked up at the cloud's metadata address.
      credentials: { accessKeyId, secretAccessKey },
      defaultsMode: 'standard',
      // Not every S3 server knows the newer checksums, and each chunk carries a tag of its own.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { connectionTimeout: 10_000, socketTimeout: 120_000 },
    })
  }

  async put(name: string, bytes: AsyncIterable<Uint8Array>, maxBytes: number): Promise<void> {
    await new Upload({
      client: this.#client,
      params: { Bucket: this.#bucket, Key: name, Body: Readable.from(bytes) },
      partSize: Math.max(MIN_PART_BYTES, Math.ceil(maxBytes / MAX_PARTS)),
      queueSize: 2,
    }).done()
  }

  async get(name: string): Promise<AsyncIterable<Uint8Array>> {
    try {
      const command = new GetObjectCommand({ Bucket: this.#bucket, Key: name })
      return (await this.#client.send(command)).Body as Readable
    } catch (error) {
      throw error instanceof NoSuchKey ? new MissingObject() : error
    }
  }

  async delete(name: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand({ Bucket: this.#bucket, Key: name }))
  }
}
