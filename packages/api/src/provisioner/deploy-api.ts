import { isValidHandle, isValidTld } from '@atproto/syntax'
import { z } from 'zod'
import { timestamp } from '../fields.js'
import { route } from '../route.js'
import { desiredState, pdsStatus } from './pds.js'

const disksize = z.coerce.number<number>().int().min(1).max(16_384).describe('In GB')

export const deployOrder = z.object({
  username: z.string().regex(/^\P{Cc}{1,64}$/u, 'expected 1 to 64 printable characters'),
  password: z.string().min(1).max(256).describe('Not used: each PDS gets its own admin password'),
  email: z.email().max(256),
  hostname: z
    .string()
    .toLowerCase()
    .max(234)
    .refine(
      (name) => isValidHandle(name) && isValidTld(name),
      'expected a bare, public domain name',
    ),
  disksize,
})

export const deployChanges = z.object({
  desired: desiredState,
  disksize,
  maxAccounts: z.int32().positive(),
  maxBlobMb: z.int32().positive(),
})

export const deployRecord = z.object({
  id: z.string(),
  service: z.literal('pds'),
  namespace: z.string().nullable(),
  state: z.int().describe('3 if it is running, 1 if it is being provisioned, and otherwise 0'),
  kubeconfig_id: z.null(),
  encrypted_config: z.object({
    hostname: z.string(),
    adminPassword: z.string(),
    disksize: z.int(),
  }),
  install_cmd: z.null(),
  created_at: timestamp,
  updated_at: timestamp,
  api: z.string().describe('Marks a host that can also change, suspend and delete a PDS'),
  status: pdsStatus,
  url: z.string().nullable(),
  error: z.string().nullable(),
  settled: z.boolean().describe('Whether the last change has been applied'),
})

const deployed = route({
  method: 'GET',
  path: '/api/v1/service/:id',
  summary: 'A PDS, by id or hostname',
  access: 'token',
  params: z.object({ id: z.string().regex(/^[\w.-]{1,253}$/) }),
  output: deployRecord,
  errors: { NoSuchService: 404 },
})

/** The API that the remote driver speaks, so that one provisioner can be another's back end. */
export const deployRoutes = {
  deploy: route({
    method: 'POST',
    path: '/api/v1/deploy',
    summary: 'Deploy a PDS, once for each hostname',
    access: 'token',
    body: deployOrder,
    output: z.object({ service_id: z.string() }),
    errors: { HostnameTaken: 409 },
  }),
  deployed,
  changeDeployed: route({
    ...deployed,
    method: 'POST',
    summary: 'Change, suspend or delete a PDS',
    body: deployChanges,
    errors: { ...deployed.errors, Deleted: 409 },
  }),
}
