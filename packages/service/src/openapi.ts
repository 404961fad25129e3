import {
  type Declaration,
  type Documented,
  type DocumentInfo,
  everyService,
  openApiDocument,
  type SecuritySchemes,
} from '@aloft/api'
import { IDENTITY_HEADER } from './identity.js'
import { type App, implement } from './routes.js'

/** What `/openapi.json` is made from. A service may change it while it is built. */
export interface Documentation {
  info: DocumentInfo
  /** Each implemented route adds itself. */
  routes: Documented[]
  schemes: SecuritySchemes
}

export function addOpenApi(app: App, info: DocumentInfo): Documentation {
  const documentation: Documentation = {
    info,
    routes: [],
    schemes: {
      customer: {
        type: 'apiKey',
        in: 'header',
        name: IDENTITY_HEADER,
        description: 'A token in which the gateway names the signed-in customer.',
      },
      admin: {
        type: 'http',
        scheme: 'bearer',
        description: 'ADMIN_PASSWORD. Basic with the user "admin" also works.',
      },
      token: { type: 'http', scheme: 'bearer', description: 'PDS_API_TOKEN.' },
    },
  }
  app.addHook('onRoute', ({ method, config }) => {
    const declaration: Declaration | undefined = config?.declaration
    // Fastify adds a HEAD route for each GET.
    if (declaration?.method === method) documentation.routes.push(declaration)
  })
  let document: string | undefined
  implement(app, everyService.openApi, (_request, reply) => {
    const { info, routes, schemes } = documentation
    document ??= JSON.stringify(openApiDocument(info, routes, schemes))
    return reply.type('application/json').send(document)
  })
  return documentation
}
