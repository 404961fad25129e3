import { readFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import type { Brand } from '@aloft/api/gateway'
import { type App, html } from '@aloft/service'
import fastifyStatic from '@fastify/static'
import { anyPds, contentSecurityPolicy } from './policy.js'

const PAGES =
  /^\/($|(pricing|help|join|leaving|report|signup|login|forgot-password|reset-password|account|dashboard|console|network|scopes|import)(\/|$))/
const PAGES_THAT_TALK_TO_A_PDS = /^\/(import|scopes)(\/|$)/

/** Serves the built web app. Its router draws each page, the one for an unknown path too. */
export async function addWebApp(app: App, brand: Brand, development: boolean): Promise<void> {
  const index = new URL(import.meta.resolve('@aloft/web/index.html'))
  const head = html`<title>${brand.name}</title>
    <meta name="description" content="${brand.tagline}">
    <meta name="site" content="${JSON.stringify(brand)}">`
  const strict = contentSecurityPolicy()
  const wide = contentSecurityPolicy(anyPds(development))

  await app.register(async (assets) => {
    // A worker runs under the policy that came with its script, not under its page's.
    assets.addHook('onRequest', async (_request, reply) => {
      reply.header('content-security-policy', wide)
    })
    await assets.register(fastifyStatic, {
      root: fileURLToPath(new URL('assets', index)),
      prefix: '/assets/',
      preCompressed: true,
      immutable: true,
      maxAge: '365d',
    })
  })

  app.get('/*', async ({ url, headers }, reply) => {
    const [path = ''] = url.split('?', 1)
    const isPage = PAGES.test(path)
    if (!isPage && (path.startsWith('/api/') || !headers.accept?.includes('text/html')))
      return reply.callNotFound()
    // Read each time, so that a rebuilt app shows without a restart.
    const page = await readFile(index, 'utf8')
    return reply
      .code(isPage ? 200 : 404)
      .type('text/html; charset=utf-8')
      .header('cache-control', 'no-cache')
      .header('content-security-policy', PAGES_THAT_TALK_TO_A_PDS.test(path) ? wide : strict)
      .send(page.replace('<!-- site -->', () => head.markup))
  })
}
