import { pageOfAll } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { type App, HttpError, implement, secretsMatch } from '@aloft/service'
import type { Operators } from '../operators/operators.js'

export function addOperatorRoutes(app: App, operators: Operators, adminPasswords: string[]): void {
  implement(app, gateway.isOperator, async ({ caller }) => {
    const operator = await operators.includes(caller.id)
    const isBarred = operator && (await operators.lacksSecondFactor(caller.id))
    return { operator, needsSecondFactor: isBarred || undefined }
  })

  implement(app, gateway.claimOperator, async ({ body, caller, log }) => {
    if (!adminPasswords.some((password) => secretsMatch(password, body.password.trim())))
      throw new HttpError(403, 'WrongPassword', 'That is not the admin password.')
    await operators.grant(caller.id)
    log.info({ operator: caller.id }, 'operator role claimed')
    return { operator: true }
  })

  implement(app, gateway.operators, async ({ query }) => {
    const { rows, cursor } = pageOfAll(await operators.list(), query)
    return { operators: rows, cursor, requireSecondFactor: await operators.requiresSecondFactor() }
  })

  implement(app, gateway.setOperatorPolicy, async ({ body, caller, log }) => {
    await operators.requireSecondFactor(body.requireSecondFactor, caller.id)
    log.info({ operator: caller.id, ...body }, 'operator policy changed')
    return {}
  })

  implement(app, gateway.grantOperator, async ({ body, caller, log }) => {
    const subject = await operators.grantByEmail(body.email)
    log.info({ operator: caller.id, subject }, 'operator role granted')
    return {}
  })

  implement(app, gateway.revokeOperator, async ({ params, caller, log }) => {
    await operators.revoke(params.id)
    log.info({ operator: caller.id, subject: params.id }, 'operator role revoked')
    return {}
  })
}
