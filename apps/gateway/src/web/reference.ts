import { createReadStream } from 'node:fs'
import { everyService } from '@aloft/api'
import { type Brand, gateway } from '@aloft/api/gateway'
import { type App, html, implement } from '@aloft/service'
import { contentSecurityPolicy } from './policy.js'

const SCRIPT_PATH = `${gateway.reference.path}/rapidoc.js`

/** Shows `/openapi.json` with RapiDoc, whose one script the gateway serves itself. */
export function addReferencePage(app: App, brand: Brand): void {
  // RapiDoc writes style attributes, and its icons are data URLs.
  const policy = contentSecurityPolicy()
    .replace("style-src 'self'", "$& 'unsafe-inline'")
    .replace("img-src 'self'", '$& data:')
  const page = html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${brand.name} API</title>
      <script type="module" src="${SCRIPT_PATH}"></script>
      <body style="margin: 0; height: 100dvh">
        <rapi-doc
          spec-url="${everyService.openApi.path}"
          theme="${brand.color}"
          color-scheme="system"
          render-style="focused"
          sort-endpoints-by="none"
          default-schema-tab="schema"
          show-method-in-nav-bar="as-colored-text"
          nav-item-overflow="wrap"
          show-header="false"
          allow-try="false"
          allow-server-selection="false"
        ></rapi-doc>
      </body>
    </html>`

  implement(app, gateway.reference, (_request, reply) =>
    reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', policy)
      .send(page.markup),
  )
  app.get(SCRIPT_PATH, (_request, reply) =>
    reply
      .type('text/javascript; charset=utf-8')
      .header('cache-control', 'max-age=3600')
      .send(createReadStream(new URL(import.meta.resolve('rapidoc')))),
  )
}
