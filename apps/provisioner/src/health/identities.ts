import { handleOf, pdsOf } from '@aloft/plc'
import type { Pds } from '../db/tables.js'
import { isPlc } from '../identities/directory.js'
import { type HostKeys, reasonFor, standingOf } from '../identities/ranking.js'
import { byLastLook, type IdentityWatch } from '../identities/watch.js'
import type { PdsClient } from '../pds/client.js'
import type { Resident, Residents } from '../residents/store.js'
import { counted, type Finding, problem, warning } from './finding.js'

/** The others are judged by the watch's last look at them. */
const MAX_LOOKUPS = 20

/** What is wrong with the accounts' DID documents. Empty if each matches the PDS. */
export async function checkIdentities(
  pds: Pds,
  client: PdsClient,
  residents: Residents,
  watch: IdentityWatch,
): Promise<Finding[]> {
  await residents.refresh(pds, client)
  const host = await watch.hostKeysOf(pds)
  const faultsOf = (resident: Resident): Finding[] =>
    resident.checkedAt ? mismatchesOf(resident, pds.url, host) : []
  // A known fault is looked at first, so that a fix shows at once.
  const chosen = (await residents.of(pds.id))
    .sort((a, b) => faultsOf(b).length - faultsOf(a).length || byLastLook(a, b))
    .slice(0, MAX_LOOKUPS)
  const failures = await watch.lookAtAll(chosen)
  const findings = (await residents.of(pds.id)).flatMap(faultsOf)
  if (failures.length > 0) {
    const message = `The identities of ${counted(failures.length, 'account')} or more could not be read.`
    findings.push(warning(message, 'Check again in a few minutes.'))
  }
  return findings
}

function mismatchesOf(resident: Resident, url: string | null, host: HostKeys): Finding[] {
  const { handle, did, identity, status } = resident
  if (!identity || pdsOf(identity) !== url) {
    // An account that is on its way in, or has left, is inactive here.
    if (status !== 'active') return []
    const fate = identity ? `points to ${pdsOf(identity) ?? 'no PDS'}` : 'no longer exists'
    const advice =
      'If the account has moved away, delete it here. If not, see the audit log: a recovery key can undo a change for 72 hours.'
    return [problem(`The identity of ${handle} (${did}) ${fate}, so apps ignore it here.`, advice)]
  }

  const findings: Finding[] = []
  const published = handleOf(identity)
  if (published?.toLowerCase() !== handle)
    findings.push(
      problem(
        `${handle} (${did}) is called ${published ?? 'nothing'} in its identity, so apps show "Invalid Handle".`,
        isPlc(did)
          ? 'Under Accounts, rename the account to the handle that it should have.'
          : 'Put the handle in the did.json of the account.',
      ),
    )
  if (resident.hasOtherKey)
    findings.push(
      problem(
        `The posts of ${handle} (${did}) are not signed with the key in its identity, so relays drop them.`,
        'If the account has just moved in, post something. If not, see the audit log for a change to its identity.',
      ),
    )
  if (!isPlc(did) || !host.pdsKey) return findings
  const standing = standingOf(resident, url, host)
  if (!identity.rotationKeys.includes(host.pdsKey))
    findings.push(
      warning(
        `The identity of ${handle} (${did}) no longer lists your PDS's key, so the account cannot be renamed or moved from here.`,
      ),
    )
  else if (host.recoveryKey && standing !== 'protected' && standing !== 'pending')
    findings.push(
      warning(`${handle} lacks your recovery key.`, reasonFor(standing, resident) ?? ''),
    )
  return findings
}
