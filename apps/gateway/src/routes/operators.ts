import { type App, HttpError, secretsMatch } from '@aloft/service'
import { z } from 'zod'
import { perMinute } from '../accounts/rate-limit.js'
import type { Operators } from '../operators/operators.js'
import type { Access } from './access.js'

const CLAIMS_PER_MINUTE = 5

export async function addOperatorRoutes(
  root: App,
  access: Access,
  operators: Operators,
  adminPasswords: string[],
): Promise<void> {
  await root.register(async (app: App) => {
    app.addContentTypeParser(
      'application/json',
      { parseAs: 'string' },
      app.getDefaultJsonParser('error', 'error'),
    )

    app.get(
      '/api/operator',
      { schema: { summary: 'Whether the signed-in customer is an operator' } },
      async (request) => {
        const { id } = await access.customer(request)
        return { operator: await operators.includes(id) }
      },
    )

    app.post(
      '/api/operator',
      {
        schema: {
          summary: 'Become an operator, with the admin password',
          body: z.object({ password: z.string().max(1024) }),
        },
        config: { rateLimit: perMinute(CLAIMS_PER_MINUTE) },
      },
      async (request) => {
        const { id } = await access.customer(request)
        if (
          !adminPasswords.some((password) => secretsMatch(password, request.body.password.trim()))
        ) {
          throw new HttpError(403, 'WrongPassword', 'That is not the admin password.')
        }
        await operators.grant(id)
        request.log.info({ operator: id }, 'operator role claimed')
        return { operator: true }
      },
    )

    app.get('/api/operators', { schema: { summary: 'The operators' } }, async (request) => {
      await access.operator(request)
      return { operators: await operators.list() }
    })

    app.post(
      '/api/operators',
      {
        schema: {
          summary: 'Make a customer an operator',
          body: z.object({ email: z.email().max(254) }),
        },
      },
      async (request) => {
        const { id } = await access.operator(request)
        const subject = await operators.grantByEmail(request.body.email)
        request.log.info({ operator: id, subject }, 'operator role granted')
        return {}
      },
    )

    app.post(
      '/api/operators/:id/revoke',
      {
        schema: {
          summary: 'Take the operator role away',
          params: z.object({ id: z.string().regex(/^[\w-]{1,64}$/) }),
        },
      },
      async (request) => {
        const { id } = await access.operator(request)
        await operators.revoke(request.params.id)
        request.log.info({ operator: id, subject: request.params.id }, 'operator role revoked')
        return {}
      },
    )
  })
}
