import { z } from 'zod'
import { route } from '../route.js'
import { repoWriteErrors } from './handles.js'

// Other specifications define these two documents, so every field of theirs is sent.
const clientMetadata = z
  .looseObject({ client_id: z.string(), scope: z.string(), redirect_uris: z.array(z.string()) })
  .describe('An OAuth client metadata document')
const permissionSet = z
  .looseObject({ lexicon: z.literal(1), id: z.string(), defs: z.record(z.string(), z.unknown()) })
  .describe('A lexicon whose main definition is a permission set')

export const permissionRoutes = {
  clientMetadata: route({
    method: 'GET',
    path: '/oauth-client-metadata.json',
    summary: "The site's OAuth client",
    access: 'public',
    output: clientMetadata,
  }),
  importClientMetadata: route({
    method: 'GET',
    path: '/import/oauth-client-metadata.json',
    summary: "The importer's OAuth client",
    access: 'public',
    output: clientMetadata,
  }),
  importClient: route({
    method: 'GET',
    path: '/api/atproto/import-client',
    summary: "What the importer's OAuth client is made from",
    access: 'public',
    output: z.object({ clientMetadata, plcUrl: z.string(), allowHttp: z.boolean().optional() }),
  }),
  sitePermissionSet: route({
    method: 'GET',
    path: '/api/atproto/permission-set.json',
    summary: "The site's permission set, for its operator to publish",
    access: 'public',
    output: permissionSet,
  }),
  permissionSet: route({
    method: 'GET',
    path: '/api/atproto/sets/:nsid',
    summary: 'A published permission set',
    access: 'public',
    params: z.object({ nsid: z.string().max(317) }),
    output: permissionSet,
    errors: { SetNotFound: 404 },
    gateway: { perMinute: 120 },
  }),
  publishSet: route({
    method: 'POST',
    path: '/api/atproto/sets',
    summary: "Publish a permission set in the customer's repo, and check its DNS record",
    access: 'customer',
    body: z.object({ set: z.string().describe("The set's JSON text") }),
    output: z.object({
      uri: z.string(),
      dns: z.object({ name: z.string(), value: z.string(), isInPlace: z.boolean() }),
    }),
    errors: { ...repoWriteErrors, InvalidSet: 400 },
    gateway: { perMinute: 30 },
  }),
}
