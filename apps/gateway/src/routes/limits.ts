import type { Declaration } from '@aloft/api'
import { type App, HttpError } from '@aloft/service'
import rateLimit from '@fastify/rate-limit'
import type { onRequestAsyncHookHandler } from 'fastify'

/** Gives each route that is implemented after this its declared limit. */
export async function enforceLimits(app: App): Promise<void> {
  await app.register(rateLimit, { global: false })
  app.addHook('onRoute', (route) => {
    const max = route.config?.declaration?.gateway?.perMinute
    // It comes before the guard, so that a stranger's attempts count too.
    if (max) route.onRequest = [perMinute(app, max), route.onRequest ?? []].flat()
  })
}

/** A route whose limit is a setting. */
export function limited<R extends Declaration>(route: R, max: number): R {
  return { ...route, gateway: { ...route.gateway, perMinute: max } }
}

/** A limit for each IP address, on each replica. */
export function perMinute(app: App, max: number): onRequestAsyncHookHandler {
  return app.rateLimit({
    max,
    timeWindow: 60_000,
    errorResponseBuilder: (_request, { after }) =>
      new HttpError(429, 'RateLimitExceeded', `Too many attempts. Try again in ${after}.`),
  })
}
