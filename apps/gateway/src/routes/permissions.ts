import { gateway } from '@aloft/api/gateway'
import { type App, HttpError, implement } from '@aloft/service'
import type { Atmosphere } from '../atproto/atmosphere.js'
import type { Links } from '../atproto/links.js'
import type { SitePermissions } from '../atproto/permissions.js'

/** The site's OAuth clients, and permission sets. */
export function addPermissionRoutes(
  app: App,
  links: Links,
  atmosphere: () => Promise<Atmosphere>,
): void {
  const site = async (): Promise<SitePermissions> => (await atmosphere()).permissions

  implement(app, gateway.clientMetadata, async () => (await site()).metadata)
  implement(app, gateway.importClientMetadata, async () => (await site()).importMetadata)
  implement(app, gateway.sitePermissionSet, async () => ({ ...(await site()).set }))
  implement(app, gateway.importClient, async () => {
    const { permissions, resolver } = await atmosphere()
    const { plcUrl, allowHttp } = resolver.options
    return { clientMetadata: permissions.importMetadata, plcUrl, allowHttp }
  })

  implement(app, gateway.permissionSet, async ({ params: { nsid } }) => {
    const { resolver } = await atmosphere()
    const { asPermissionSet, parseJson } = await import('@aloft/permissions')
    try {
      return { ...asPermissionSet(parseJson(JSON.stringify(await resolver.lexicon(nsid)))) }
    } catch (error) {
      throw new HttpError(404, 'SetNotFound', (error as Error).message)
    }
  })

  implement(app, gateway.publishSet, async ({ body, caller }) => {
    const { did, pds } = await links.require(caller.id)
    const { asPermissionSet, InputError, lint, parseJson, putSetRequest, replacedSet } =
      await import('@aloft/permissions')
    const { LEXICON_COLLECTION, lexiconTxtName, UnresolvedError } = await import(
      '@aloft/network/resolver'
    )
    const { client, resolver } = await atmosphere()
    try {
      const set = asPermissionSet(parseJson(body.set))
      const fault = lint(body.set).find(({ severity }) => severity === 'error')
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
  })
}
