import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'
import type { PdsSecrets } from '@aloft/pds'

/** AES-256-GCM, stored as `v1.<nonce>.<ciphertext>.<tag>` and bound to the PDS's id. */
export class Vault {
  readonly #key: Buffer
  readonly #previous: Buffer[]

  /** What one of the `previous` secrets encrypted can still be opened. */
  constructor(secret: string, ...previous: string[]) {
    this.#key = derive(secret)
    this.#previous = previous.map(derive)
  }

  seal(id: string, secrets: object): string {
    const nonce = randomBytes(12)
    const cipher = createCipheriv('aes-256-gcm', this.#key, nonce).setAAD(Buffer.from(id))
    const text = Buffer.concat([cipher.update(JSON.stringify(secrets)), cipher.final()])
    return [
      'v1',
      ...[nonce, text, cipher.getAuthTag()].map((part) => part.toString('base64url')),
    ].join('.')
  }

  open<Secrets = PdsSecrets>(id: string, sealed: string): Secrets {
    for (const key of [this.#key, ...this.#previous]) {
      const text = decrypt(key, id, sealed)
      if (text) return JSON.parse(text)
    }
    throw new Error(`SECRETS_KEY does not open the secrets of PDS ${id}`)
  }

  /** The same secrets under the current key, or undefined if they are under it already. */
  reencrypt(id: string, sealed: string): string | undefined {
    return decrypt(this.#key, id, sealed) ? undefined : this.seal(id, this.open(id, sealed))
  }
}

function derive(secret: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', 'aloft pds secrets v1', 32))
}

/** Undefined if the key or the id is another. */
function decrypt(key: Buffer, id: string, sealed: string): string | undefined {
  const [, nonce, text, tag] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'))
  if (!sealed.startsWith('v1.') || !nonce || !text || !tag)
    throw new Error(`The secrets of PDS ${id} are in an unknown format`)
  const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: 16 })
  try {
    decipher.setAAD(Buffer.from(id)).setAuthTag(tag)
    return Buffer.concat([decipher.update(text), decipher.final()]).toString()
  } catch {
    return undefined
  }
}
