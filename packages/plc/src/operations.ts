import { encode } from '@atcute/cbor'
import { type Signer, verifySignature } from '@atproto/crypto'
import { z } from 'zod'
import { isRotationKey } from './keys.js'

/** The specification's limit. The public directory takes more, but others need not. */
export const MAX_ROTATION_KEYS = 5

/** For how long a key can undo what a key of lower rank has signed. */
export const UNDO_WINDOW_MS = 72 * 3_600_000

export const identityState = z.object({
  /** The keys that may change the identity, highest rank first. */
  rotationKeys: z.array(z.string()).default([]),
  alsoKnownAs: z.array(z.string()).default([]),
  verificationMethods: z.record(z.string(), z.string()).default({}),
  services: z.record(z.string(), z.object({ type: z.string(), endpoint: z.string() })).default({}),
})

/** All that an identity says. Each operation holds the whole of it. */
export type IdentityState = z.output<typeof identityState>

/** Unknown fields are kept, because the signature covers them. */
const operation = z.looseObject({ type: z.string(), prev: z.string().nullable(), sig: z.string() })
export type Operation = z.output<typeof operation>

export const logEntry = z.object({
  cid: z.string(),
  createdAt: z.coerce.date(),
  /** Whether a later operation has undone it. */
  nullified: z.boolean(),
  operation,
})
export type LogEntry = z.output<typeof logEntry>

/** How the oldest identities begin. */
const legacyCreation = z.object({
  signingKey: z.string(),
  recoveryKey: z.string(),
  handle: z.string(),
  service: z.string(),
})

/** What an operation makes of its identity, or null if it deletes it. */
export function stateAfter({ operation }: Pick<LogEntry, 'operation'>): IdentityState | null {
  if (operation.type === 'plc_tombstone') return null
  if (operation.type !== 'create') return identityState.parse(operation)
  const { signingKey, recoveryKey, handle, service } = legacyCreation.parse(operation)
  const endpoint = /^https?:/.test(service) ? service : `https://${service}`
  return {
    rotationKeys: [recoveryKey, signingKey],
    alsoKnownAs: [`at://${handle.replace(/^(at|https?):\/\//, '')}`],
    verificationMethods: { atproto: signingKey },
    services: { atproto_pds: { type: 'AtprotoPersonalDataServer', endpoint } },
  }
}

/** The state that an entry builds on, or null for the first. */
export function stateBefore(entry: LogEntry, log: LogEntry[]): IdentityState | null {
  const previous = log.find(({ cid }) => cid === entry.operation.prev)
  return previous ? stateAfter(previous) : null
}

export interface Head {
  cid: string
  state: IdentityState
}

/** The identity as it stands. Undefined if it does not exist or has been deleted. */
export function headOf(log: LogEntry[]): Head | undefined {
  const newest = log.findLast(({ nullified }) => !nullified)
  const state = newest && stateAfter(newest)
  return state ? { cid: newest.cid, state } : undefined
}

/** `prev` is the CID of the entry to build on. Any entries after that one are undone. */
export async function signOperation(
  state: IdentityState,
  prev: string,
  key: Signer,
): Promise<Operation> {
  const unsigned = { ...state, type: 'plc_operation', prev }
  return { ...unsigned, sig: Buffer.from(await key.sign(encode(unsigned))).toString('base64url') }
}

/** Which of these keys signed the operation, if any did. */
export async function signerAmong(
  keys: string[],
  { sig, ...unsigned }: Operation,
): Promise<string | undefined> {
  const [bytes, signature] = [encode(unsigned), Buffer.from(sig, 'base64url')]
  const options = { allowMalleableSig: true }
  for (const key of keys.filter(isRotationKey))
    if (await verifySignature(key, bytes, signature, options).catch(() => false)) return key
  return undefined
}

/** Only the first `at://` alias counts as the handle. */
export function handleOf({ alsoKnownAs }: IdentityState): string | undefined {
  return alsoKnownAs.find((alias) => alias.startsWith('at://'))?.slice('at://'.length)
}

export function pdsOf({ services }: IdentityState): string | undefined {
  return services.atproto_pds?.endpoint
}
