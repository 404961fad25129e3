import type { App } from '@aloft/service'
import { errorCodes } from 'fastify'

/**
 * A route that the gateway implements gets its declared body as JSON. Any other gets the bytes as
 * they came, to hand on: Stripe's signature covers them exactly.
 */
export function parseDeclaredBodies(app: App): void {
  const parseJson = app.getDefaultJsonParser('error', 'error')
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (request, body, done) => {
    if (!request.routeOptions.config.declaration?.body) done(null, body)
    else if (request.mediaType === 'application/json')
      parseJson(request, String(body) || '{}', done)
    else done(new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE())
  })
}
