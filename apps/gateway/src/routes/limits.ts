import type { Declaration } from '@aloft/api'
import { HOUR_MS } from '@aloft/pacing'
import { type App, HttpError } from '@aloft/service'
import rateLimit from '@fastify/rate-limit'
import type { onRequestAsyncHookHandler } from 'fastify'

/** Gives each route that is implemented after this its declared limit. */
export async function enforceLimits(app: App): Promise<void> {
  await app.register(rateLimit, { global: false })
  app.addHook('onRoute', (route) => {
    const hook = limitOf(app, route.config?.declaration?.gateway)
    // It comes before the guard, so that a stranger's attempts count too.
    if (hook) route.onRequest = [hook, route.onRequest ?? []].flat()
  })
}

/** A route whose limit is a setting. */
export function limited<R extends Declaration>(route: R, max: number): R {
  return { ...route, gateway: { ...route.gateway, perMinute: max } }
}

/** The hook for a route's declared limit, if it has one. */
export function limitOf(
  app: App,
  declared: { perMinute?: number; perHour?: number } = {},
): onRequestAsyncHookHandler | undefined {
  if (declared.perHour) return limit(app, declared.perHour, HOUR_MS)
  return declared.perMinute ? perMinute(app, declared.perMinute) : undefined
}

export function perMinute(app: App, max: number): onRequestAsyncHookHandler {
  return limit(app, max, 60_000)
}

/** A limit for each IP address, on each replica. */
function limit(app: App, max: number, timeWindow: number): onRequestAsyncHookHandler {
  return app.rateLimit({
    max,
    timeWindow,
    errorResponseBuilder: (_request, { after }) =>
      new HttpError(429, 'RateLimitExceeded', `Too many attempts. Try again in ${after}.`),
  })
}
