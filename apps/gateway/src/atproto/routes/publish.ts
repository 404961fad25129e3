import { type App, HttpError } from '@aloft/service'
import { z } from 'zod'
import { perMinute } from '../../accounts/rate-limit.js'
import type { Atmosphere } from '../atmosphere.js'
import { linkedAccountOf, type Visitors } from '../visitors.js'

export function addPublishRoute(
  app: App,
  visitors: Visitors,
  atmosphere: () => Promise<Atmosphere>,
): void {
  const schema = {
    summary: "Publish a permission set in the customer's repo, and check its DNS record",
    body: z.object({ set: z.string().describe("The set's JSON text") }),
  }
  app.post(
    '/api/atproto/sets',
    { schema, config: { rateLimit: perMinute(30) } },
    async (request) => {
      const { did, pds } = linkedAccountOf(await visitors.require(request))
      const { asPermissionSet, InputError, lint, parseJson, putSetRequest, replacedSet } =
        await import('@aloft/permissions')
      const { LEXICON_COLLECTION, lexiconTxtName, UnresolvedError } = await import(
        '@aloft/network/resolver'
      )
      const { client, resolver } = await atmosphere()
      try {
        const set = asPermissionSet(parseJson(request.body.set))
        const fault = lint(request.body.set).find(({ severity }) => severity === 'error')
        if (fault) throw new InputError(fault.message)
        replacedSet(await resolver.record({ did, pds }, LEXICON_COLLECTION, set.id))
        await client.act(did, 'lexicon', ...putSetRequest(did, set))
        const found = await resolver.authoritiesOf(set.id).catch(() => [])
        return {
          uri: `at://${did}/${LEXICON_COLLECTION}/${set.id}`,
          dns: {
            name: lexiconTxtName(set.id),
            value: `did=${did}`,
            isInPlace: found.join() === did,
          },
        }
      } catch (error) {
        if (error instanceof UnresolvedError)
          throw new HttpError(502, 'ServerUnavailable', error.message)
        throw error instanceof InputError ? new HttpError(400, 'InvalidSet', error.message) : error
      }
    },
  )
}
