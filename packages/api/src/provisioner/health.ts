import { z } from 'zod'
import { timestamp } from '../fields.js'
import { route } from '../route.js'
import { anyPdsId, limited, needsPds } from './fields.js'

/** From the least to the most serious. */
export const findingStatus = z.enum(['skipped', 'ok', 'warning', 'problem'])

export const finding = z.object({
  status: findingStatus,
  message: z.string(),
  advice: z.string().optional().describe('What to do about it'),
})

export const checkId = z.enum(['server', 'dns', 'tls', 'mail', 'handles', 'relay', 'limits'])

export const healthReport = z.object({
  status: findingStatus,
  checkedAt: timestamp,
  checks: z.array(finding.extend({ id: checkId, title: z.string() })),
})

export const crawlAnswer = z.object({ url: z.string(), ok: z.boolean(), message: z.string() })

const health = route({
  method: 'GET',
  path: '/api/pds/health',
  summary: 'What is wrong with the PDS, if anything',
  access: 'customer',
  output: healthReport,
  errors: { ...needsPds, ...limited },
})

export const healthRoutes = {
  health,
  adminHealth: route({
    ...health,
    path: '/admin/pds/:id/health',
    access: 'admin',
    params: anyPdsId,
    errors: needsPds,
  }),
  requestCrawl: route({
    method: 'POST',
    path: '/api/pds/request-crawl',
    summary: 'Ask the relays to crawl your PDS',
    access: 'customer',
    output: z.object({ relays: z.array(crawlAnswer) }),
    errors: { ...needsPds, ...limited, NotRunning: 409, NoRelay: 409 },
  }),
}
