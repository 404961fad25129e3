import { relay } from '@aloft/api/relay'
import { type App, implement } from '@aloft/service'
import { USER_AGENT } from '../config.js'

/** Says that this is a relay, and lets any web page call the public routes. */
export function addHomeRoutes(app: App): void {
  app.addHook('onRequest', async ({ url }, reply) => {
    reply.header('server', USER_AGENT)
    if (/^\/(xrpc\/|lookup|stats)/.test(url)) reply.header('access-control-allow-origin', '*')
  })
  app.options('/xrpc/*', async (_request, reply) =>
    reply.code(204).header('access-control-allow-headers', '*').send(),
  )
  implement(
    app,
    relay.home,
    async () =>
      `This is an AT Protocol relay. Its firehose is at ${relay.subscribeRepos.path}, and /openapi.json lists its routes.\n`,
  )
}
