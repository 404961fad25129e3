import { raw, route } from '../route.js'

export const referenceRoutes = {
  reference: route({
    method: 'GET',
    path: '/api/docs',
    summary: 'The API reference, as a page',
    access: 'public',
    output: raw.file('text/html', 'A page that shows `/openapi.json`'),
  }),
}
