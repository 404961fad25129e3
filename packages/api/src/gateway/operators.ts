import { z } from 'zod'
import { done, timestamp } from '../fields.js'
import { listQuery, nextPage } from '../paging.js'
import { route } from '../route.js'
import { accountId } from './account.js'

export const operator = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  grantedAt: timestamp,
  hasSecondFactor: z.boolean(),
})

const role = z.object({
  operator: z.boolean(),
  needsSecondFactor: z
    .literal(true)
    .optional()
    .describe("Until they set one up, an operator's routes answer 403 `SecondFactorRequired`"),
})
const policy = z.object({ requireSecondFactor: z.boolean() })

export const operatorRoutes = {
  isOperator: route({
    method: 'GET',
    path: '/api/operator',
    summary: 'Whether the signed-in customer is an operator',
    access: 'customer',
    output: role,
  }),
  claimOperator: route({
    method: 'POST',
    path: '/api/operator',
    summary: 'Become an operator, with the admin password',
    access: 'customer',
    body: z.object({ password: z.string().max(1024) }),
    output: role,
    errors: { WrongPassword: 403 },
    gateway: { perMinute: 5 },
  }),
  operators: route({
    method: 'GET',
    path: '/api/operators',
    summary: 'The operators',
    access: 'operator',
    query: listQuery,
    output: policy.extend({ operators: z.array(operator), cursor: nextPage }),
  }),
  setOperatorPolicy: route({
    method: 'POST',
    path: '/api/operators/policy',
    summary: 'Require a second factor of every operator, or stop requiring it',
    access: 'operator',
    body: policy,
    output: done,
    errors: { NoSecondFactor: 409 },
  }),
  grantOperator: route({
    method: 'POST',
    path: '/api/operators',
    summary: 'Make a customer an operator',
    access: 'operator',
    body: z.object({ email: z.email().max(254) }),
    output: done,
    errors: { NoConfirmedAccount: 404 },
  }),
  revokeOperator: route({
    method: 'POST',
    path: '/api/operators/:id/revoke',
    summary: 'Take the operator role away',
    access: 'operator',
    params: accountId,
    output: done,
  }),
}
