import { z } from 'zod'
import { timestamp } from '../fields.js'
import { route } from '../route.js'
import { needsPds } from './fields.js'

/** Where a PDS stands for someone who wants to move an account away. */
export const leaving = z.object({
  hostname: z.string(),
  url: z.string().nullable(),
  state: z.enum(['running', 'suspended', 'opening', 'open', 'deleted']),
  openUntil: timestamp.nullable(),
  deleteAfter: timestamp.nullable(),
  openingsLeft: z.int(),
  openingHours: z.number().describe('How long each opening lasts'),
  refusal: z.string().nullable().describe('Why the PDS cannot be opened now'),
})

const openErrors = { NotSuspended: 409, OnHold: 409, NoOpeningsLeft: 409, RetentionOver: 409 }

/** The token is in the body, so that it stays out of logs. */
const byLink = {
  method: 'POST',
  access: 'public',
  gateway: { perMinute: 60 },
  body: z.object({ token: z.string().regex(/^\w{1,128}$/) }),
  output: leaving,
  errors: { UnknownLink: 404 },
} as const

export const leavingRoutes = {
  leaving: route({
    method: 'GET',
    path: '/api/pds/leaving',
    summary: 'Whether your PDS can be opened for leaving',
    access: 'customer',
    output: leaving,
    errors: needsPds,
  }),
  openForLeaving: route({
    method: 'POST',
    path: '/api/pds/open-for-leaving',
    summary: 'Run a suspended PDS for some days, so that accounts can move away',
    description: 'It takes no new accounts or uploads. Asking while it is open changes nothing.',
    access: 'customer',
    output: leaving,
    errors: { ...needsPds, ...openErrors },
  }),
  residentLeaving: route({
    ...byLink,
    path: '/api/leaving/status',
    summary: "Whether a resident's PDS can be opened for leaving",
  }),
  residentOpenForLeaving: route({
    ...byLink,
    path: '/api/leaving/open',
    summary: "Open a PDS for leaving, with the token from a resident's mail",
    errors: { ...byLink.errors, ...openErrors },
  }),
}
