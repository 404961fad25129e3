import { provisioner } from '@aloft/api/provisioner'
import { type App, implement } from '@aloft/service'
import type { Fleet } from '../fleet/fleet.js'
import type { IdentityNotices } from '../identities/notices.js'
import type { RecoveryKeys } from '../identities/recovery-keys.js'
import type { ResidentUpkeep } from '../residents/upkeep.js'
import { perMinute } from './rate-limit.js'

const RESTART_WAIT_MS = 20_000

interface Parts {
  fleet: Fleet
  recoveryKeys: RecoveryKeys
  identityNotices: IdentityNotices
  residentUpkeep: ResidentUpkeep
}

export function addIdentityRoutes(
  app: App,
  { fleet, recoveryKeys, identityNotices, residentUpkeep }: Parts,
): void {
  implement(app, provisioner.recoveryKey, async ({ caller }) =>
    recoveryKeys.view(await fleet.ownedBy(caller.id)),
  )
  implement(
    app,
    provisioner.setRecoveryKey,
    async ({ caller, body, log }) => {
      const before = await fleet.ownedBy(caller.id)
      const isNew = await recoveryKeys.set(before, body.didKey)
      // An account that is made once we have answered has the key from its start.
      const pds = await fleet.applied(before.id, RESTART_WAIT_MS)
      await residentUpkeep.request(pds.id)
      if (isNew)
        identityNotices
          .tellOwnerOfKey(pds)
          .catch((err: unknown) => log.warn({ err }, 'the notice of a new key was not sent'))
      return recoveryKeys.view(pds)
    },
    perMinute(app, 10),
  )
}
