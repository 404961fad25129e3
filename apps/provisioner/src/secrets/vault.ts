import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'
import type { PdsSecrets } from '@aloft/pds'

/** AES-256-GCM, stored as `v1.<nonce>.<ciphertext>.<tag>` and bound to the PDS's id. */
export class Vault {
  readonly #key: Buffer

  constructor(secret: string) {
    this.#key = Buffer.from(hkdfSync('sha256', secret, '', 'aloft pds secrets v1', 32))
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
    const [, nonce, text, tag] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'))
    if (!sealed.startsWith('v1.') || !nonce || !text || !tag)
      throw new Error(`The secrets of PDS ${id} are in an unknown format`)
    const decipher = createDecipheriv('aes-256-gcm', this.#key, nonce, { authTagLength: 16 })
    try {
      decipher.setAAD(Buffer.from(id)).setAuthTag(tag)
      return JSON.parse(Buffer.concat([decipher.update(text), decipher.final()]).toString())
    } catch {
      throw new Error(`SECRETS_KEY does not open the secrets of PDS ${id}`)
    }
  }
}
