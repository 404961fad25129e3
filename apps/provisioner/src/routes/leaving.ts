import { provisioner } from '@aloft/api/provisioner'
import { type App, HttpError, implement } from '@aloft/service'
import type { Fleet } from '../fleet/fleet.js'
import type { Leaving, Openings } from '../leaving/openings.js'
import type { Resident, Residents } from '../residents/store.js'
import type { ResidentUpkeep } from '../residents/upkeep.js'

interface Parts {
  fleet: Fleet
  openings: Openings
  residents: Residents
  residentUpkeep: ResidentUpkeep
}

export function addLeavingRoutes(
  app: App,
  { fleet, openings, residents, residentUpkeep }: Parts,
): void {
  async function open(id: string, resident?: Resident): Promise<Leaving> {
    const pds = await openings.open(id, resident)
    await Promise.all([fleet.wake(id), residentUpkeep.request(id)])
    return openings.view(pds)
  }

  async function residentWith(token: string): Promise<Resident> {
    const resident = await residents.withLink(token)
    if (resident) return resident
    const message =
      'This link no longer works. Its account or server may be gone, or it was copied in part.'
    throw new HttpError(404, 'UnknownLink', message)
  }

  implement(app, provisioner.leaving, async ({ caller }) =>
    openings.view(await fleet.ownedBy(caller.id)),
  )
  implement(app, provisioner.openForLeaving, async ({ caller }) =>
    open((await fleet.ownedBy(caller.id)).id),
  )
  implement(app, provisioner.residentLeaving, async ({ body }) =>
    openings.view(await fleet.get((await residentWith(body.token)).serviceId)),
  )
  implement(app, provisioner.residentOpenForLeaving, async ({ body }) => {
    const resident = await residentWith(body.token)
    return open(resident.serviceId, resident)
  })
}
