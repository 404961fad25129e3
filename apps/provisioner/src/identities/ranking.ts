import type { keyStanding } from '@aloft/api/provisioner'
import { MAX_ROTATION_KEYS, pdsOf } from '@aloft/plc'
import type { z } from 'zod'
import type { Pds } from '../db/tables.js'
import type { Resident } from '../residents/store.js'
import { isPlc } from './directory.js'

export type KeyStanding = z.output<typeof keyStanding>

/** The rotation keys that a PDS puts in its accounts. Any other key is the resident's own. */
export interface HostKeys extends Pick<Pds, 'recoveryKey' | 'formerRecoveryKeys'> {
  /** The public half of the PDS's rotation key. Undefined where another host holds that. */
  pdsKey: string | undefined
}

export function ownKeysAmong(keys: string[], host: HostKeys): string[] {
  const hosts = [host.pdsKey, host.recoveryKey, ...host.formerRecoveryKeys]
  return keys.filter((key) => !hosts.includes(key))
}

/** The resident's own keys, then the owner's recovery key, then the PDS's. */
export function ranked(keys: string[], host: HostKeys): string[] {
  const { recoveryKey, pdsKey } = host
  return [...ownKeysAmong(keys, host), recoveryKey ?? [], pdsKey ?? []].flat()
}

/** Where an account stands with the recovery key, as of the last look at its identity. */
export function standingOf(
  resident: Pick<Resident, 'did' | 'identity' | 'checkedAt' | 'keyGiven' | 'keyRefusal'>,
  url: string | null,
  host: HostKeys,
): KeyStanding {
  const { identity } = resident
  if (!isPlc(resident.did)) return 'unsupported'
  if (!resident.checkedAt) return 'pending'
  if (!identity || pdsOf(identity) !== url) return 'elsewhere'

  const keys = identity.rotationKeys
  const [rank, pdsRank] = [keys.indexOf(host.recoveryKey ?? ''), keys.indexOf(host.pdsKey ?? '')]
  const hasFormerKey = keys.some((key) => host.formerRecoveryKeys.includes(key))
  if (rank >= 0 && (pdsRank < 0 || rank < pdsRank) && !hasFormerKey) return 'protected'
  if (pdsRank < 0) return 'locked'
  // To put it back unasked would be a fight with the resident, which uses up their operations.
  if (rank < 0 && resident.keyGiven && resident.keyGiven === host.recoveryKey) return 'removed'
  if (ranked(keys, host).length > MAX_ROTATION_KEYS) return 'full'
  return resident.keyRefusal ? 'refused' : 'pending'
}

const REASONS: Partial<Record<KeyStanding, string>> = {
  removed: 'The key was removed from this identity. Set the key again to put it back.',
  full: `This identity has ${MAX_ROTATION_KEYS} rotation keys already, which is the most it can have.`,
  locked: "This identity no longer lists your PDS's key, so only its holder can add yours.",
  unsupported: 'A did:web has no rotation keys. Whoever controls its domain controls it.',
  elsewhere: 'This identity does not point to your PDS.',
}

/** Why an account lacks the key, unless it has it or is about to. */
export function reasonFor(standing: KeyStanding, { keyRefusal }: Resident): string | null {
  return standing === 'refused' ? keyRefusal : (REASONS[standing] ?? null)
}
