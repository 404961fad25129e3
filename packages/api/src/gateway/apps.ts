import { z } from 'zod'
import { done } from '../fields.js'
import { raw, route } from '../route.js'
import { identifierText, repoWriteErrors } from './handles.js'

const directoryEntry = z.object({
  id: z.string(),
  name: z.string(),
  homeUrl: z.string(),
  compose: z.string().describe('A URL, in which `{text}` stands for the text of a post'),
  profile: z.string().describe('A URL, in which `{handle}` stands for a handle or a DID'),
  issuerPatterns: z.array(z.string()),
  pdsPatterns: z.array(z.string()),
  hasComposeIntent: z.boolean(),
})

const query = z.object({ subject: identifierText })
const gateway = { perMinute: 120 }

export const appRoutes = {
  services: route({
    method: 'GET',
    path: '/api/services',
    summary: "The directory of apps, and the viewer's own",
    access: 'visitor',
    output: z.object({
      services: z.array(directoryEntry),
      viewer: z.string().describe('The id of the app that was chosen, or else of the one detected'),
      detected: z.string(),
      choice: z.string().nullable(),
    }),
  }),
  chooseService: route({
    method: 'POST',
    path: '/api/services/choice',
    summary: 'Choose an app, or null to have it detected',
    description: "With `publish`, the choice is also written to the customer's repo.",
    access: 'customer',
    body: z.object({ id: z.string().nullable(), publish: z.boolean().optional() }),
    output: done,
    errors: repoWriteErrors,
    gateway,
  }),
  detectService: route({
    method: 'GET',
    path: '/api/services/detect',
    summary: "An account's own app",
    access: 'public',
    query,
    output: z.object({
      id: z.string(),
      name: z.string(),
      by: z.enum(['choice', 'issuer', 'pds', 'default']),
      profileUrl: z.string(),
    }),
    gateway,
  }),
  profile: route({
    method: 'GET',
    path: '/api/services/profile',
    summary: "Go to an account's profile in its own app",
    access: 'public',
    query,
    output: raw.redirect('To the profile'),
    gateway,
  }),
}
