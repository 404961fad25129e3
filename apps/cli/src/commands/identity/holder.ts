import { stat } from 'node:fs/promises'
import { HttpClient, OutboundGuard } from '@aloft/network'
import {
  compare,
  describeDifference,
  type IdentityState,
  type LogEntry,
  PlcDirectory,
  privateKeysIn,
} from '@aloft/plc'
import { readTextFile } from '@aloft/text/file'
import type { Keypair } from '@atproto/crypto'
import * as clack from '@clack/prompts'

const MAX_KEY_FILE_BYTES = 16 << 10

export interface HolderOptions {
  key: string
  plc: string
  yes?: boolean
}

/** The person at the terminal, who holds a rotation key and decides what it signs. */
export class Holder {
  readonly directory: PlcDirectory
  readonly #http = new HttpClient(new OutboundGuard('any'), 'aloft')

  private constructor(
    private readonly keys: Keypair[],
    private readonly options: HolderOptions,
  ) {
    this.directory = new PlcDirectory(options.plc, this.#http)
  }

  static async open(options: HolderOptions): Promise<Holder> {
    const { key: file } = options
    if ((await stat(file)).size > MAX_KEY_FILE_BYTES)
      throw new Error(`${file} is too large to be a key file.`)
    const keys = await privateKeysIn(readTextFile(file))
    if (keys.length > 0) return new Holder(keys, options)
    throw new Error(
      `${file} holds no private key. Expected one that starts with z3v or z42, or 64 hex digits. A did:key is only the public half.`,
    )
  }

  async logOf(did: string): Promise<LogEntry[]> {
    if (!/^did:plc:[a-z2-7]+$/.test(did))
      throw new Error(`${did} is not a did:plc, so it has no rotation keys.`)
    const log = await this.directory.log(did)
    if (log.length === 0) throw new Error(`${this.options.plc} does not know ${did}.`)
    return log
  }

  /** The holder's highest key among these. */
  keyAmong(rotationKeys: string[]): Keypair | undefined {
    return rotationKeys.flatMap((listed) => this.keys.filter((key) => key.did() === listed))[0]
  }

  /** Shows a change, and throws unless the holder agrees to it. */
  async approve(did: string, before: IdentityState, after: IdentityState): Promise<void> {
    const names = Object.fromEntries(this.keys.map((key) => [key.did(), 'Your key']))
    console.log(`The change to ${did}:`)
    for (const part of compare(before, after, names)) console.log(`  ${describeDifference(part)}`)
    if (this.options.yes) return
    const question = { message: 'Sign this change?', initialValue: false, output: process.stderr }
    if (!process.stdin.isTTY || (await clack.confirm(question)) !== true)
      throw new Error('The change was not signed. To sign it, run this again with --yes.')
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#http.close()
  }
}
