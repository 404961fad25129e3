import { relay } from '@aloft/api/relay'
import { type App, HttpError, type Shell } from '@aloft/service'
import replyFrom from '@fastify/reply-from'

export async function addIndexerProxy({ app, documentation }: Shell, url: string): Promise<void> {
  documentation.routes.push(relay.listReposByCollection)
  await forward(app, url, 'The indexer', [relay.listReposByCollection.path])
}

/** A mirror passes on every public route that it does not serve itself. */
export async function addOriginProxy({ app, documentation }: Shell, url: string): Promise<void> {
  const { routes } = documentation
  routes.push(
    ...Object.values(relay).filter((route) => route.access === 'public' && !routes.includes(route)),
  )
  const paths = ['/xrpc/*', relay.lookup.path, relay.stats.path]
  await forward(app, url, 'The relay that this one mirrors', paths)
}

/** Has the service at `base`, called `name` in errors, validate and answer these paths. */
async function forward(app: App, base: string, name: string, paths: string[]): Promise<void> {
  await app.register(async (scope) => {
    await scope.register(replyFrom, { base, disableRequestLogging: true, destroyAgent: true })
    for (const url of paths) {
      scope.route({
        method: ['GET', 'POST'],
        url,
        handler: (_request, reply) =>
          reply.from(undefined, {
            rewriteRequestHeaders: (_original, { authorization: _, cookie: __, ...rest }) => rest,
            rewriteHeaders: ({ server: _, ...rest }) => rest,
            onError: (failed) =>
              void failed.send(new HttpError(502, 'UpstreamFailure', `${name} does not answer.`)),
          }),
      })
    }
  })
}
