import type { Result } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { type App, implement, invalidRequest } from '@aloft/service'
import type { Links } from '../atproto/links.js'
import type { ServiceChoices } from '../atproto/service-choices.js'
import { requireIdentifier } from './identifier.js'

/** The apps that share buttons and profile links open. */
export function addAppRoutes(app: App, links: Links, choices: ServiceChoices): void {
  const { directory } = choices
  async function detect(text: string): Promise<Result<typeof gateway.detectService>> {
    const subject = await requireIdentifier(text)
    const { service, by } = await choices.detect(subject)
    return { id: service.id, name: service.name, by, profileUrl: service.profileUrl(subject) }
  }

  implement(app, gateway.services, async ({ caller }) => {
    const choice = (caller && (await choices.of(caller.id))) ?? null
    const detected = directory.detect(caller && (await links.of(caller.id))).service.id
    return { services: directory.services, viewer: choice ?? detected, detected, choice }
  })

  implement(app, gateway.chooseService, async ({ body: { id, publish }, caller }) => {
    if (id !== null && !directory.get(id))
      throw invalidRequest('The directory has no such service.')
    await choices.save(caller.id, id)
    if (publish) await choices.publish(await links.require(caller.id), id)
    return {}
  })

  implement(app, gateway.detectService, ({ query }) => detect(query.subject))
  implement(app, gateway.profile, async ({ query }, reply) =>
    reply.redirect((await detect(query.subject)).profileUrl, 302),
  )
}
