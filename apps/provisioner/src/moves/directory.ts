import { type DidResolver, type HttpClient, originOf } from '@aloft/network'
import { HttpError } from '@aloft/service'
import { z } from 'zod'
import { upstreamFailure } from '../pds/xrpc.js'

const NAME = 'The PLC directory'
const plcData = z.object({ rotationKeys: z.array(z.string()) })

/** What the PLC directory says of an identity, asked afresh each time. */
export class Directory {
  constructor(
    private readonly plcUrl: string,
    private readonly dids: DidResolver,
    private readonly http: HttpClient,
  ) {}

  /** The origin of the PDS that the identity points to. */
  async homeOf(did: string): Promise<string> {
    if (!did.startsWith('did:plc:'))
      throw new HttpError(
        400,
        'UnsupportedDid',
        'Only an account with a did:plc can be moved here.',
      )
    const identity = await this.dids.resolve(did).catch((error: unknown) => {
      throw upstreamFailure(NAME, error)
    })
    if (identity?.pds) return originOf(identity.pds)
    throw new HttpError(400, 'UnknownAccount', `${NAME} knows no PDS for ${did}.`)
  }

  /** The strongest first. */
  async rotationKeysOf(did: string): Promise<string[]> {
    try {
      return (await this.http.getJson(new URL(`${this.plcUrl}/${did}/data`), plcData)).rotationKeys
    } catch (error) {
      throw upstreamFailure(NAME, error)
    }
  }
}

/** A host ranks a person's own keys above its own, so those are the ones that outlive a move. */
export function recoveryKeysAmong(keys: string[], oldHostKeys: string[]): string[] {
  return keys.slice(
    0,
    Math.max(
      0,
      keys.findIndex((key) => oldHostKeys.includes(key)),
    ),
  )
}
