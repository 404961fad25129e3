import { randomUUID } from 'node:crypto'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import PostalMime from 'postal-mime'

const KEPT_MESSAGES = 200

export interface Message {
  id: string
  to: string[]
  subject: string
  text: string
  receivedAt: string
}

/** The newest messages, each as an `.eml` file. */
export class Inbox {
  constructor(private readonly folder: string) {}

  async add(raw: Buffer): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
    const file = join(this.folder, `${Date.now()}-${randomUUID()}`)
    await writeFile(file, raw)
    await rename(file, `${file}.eml`)
    for (const old of (await this.#files()).slice(KEPT_MESSAGES))
      await rm(join(this.folder, old), { force: true })
  }

  /** Newest first. */
  async list(): Promise<Message[]> {
    return Promise.all((await this.#files()).map((file) => this.#read(file)))
  }

  async #files(): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => [])
    return names
      .filter((name) => name.endsWith('.eml'))
      .sort()
      .reverse()
  }

  async #read(file: string): Promise<Message> {
    const mail = await PostalMime.parse(await readFile(join(this.folder, file)))
    return {
      id: file.replace('.eml', ''),
      to: (mail.to ?? []).flatMap(({ address }) => address ?? []),
      subject: mail.subject ?? '',
      text: mail.text ?? mail.html ?? '',
      receivedAt: new Date(Number.parseInt(file, 10)).toISOString(),
    }
  }
}
