import { type Customer, type Guards, HttpError, notSignedIn } from '@aloft/service'
import type { FastifyRequest } from 'fastify'
import type { Accounts } from '../accounts/accounts.js'
import type { Operators } from '../operators/operators.js'

/** At the gateway, the session cookie says who is asking. */
export function sessionGuards(accounts: Accounts, operators: Operators): Guards {
  async function customer(request: FastifyRequest): Promise<Customer> {
    const found = await accounts.customerOf(request)
    if (!found) throw notSignedIn()
    return found
  }
  return {
    visitor: (request) => accounts.customerOf(request),
    customer,
    async operator(request) {
      const found = await customer(request)
      if (!(await operators.includes(found.id)))
        throw new HttpError(403, 'OperatorRequired', 'Only an operator may do this.')
      if (await operators.lacksSecondFactor(found.id))
        throw new HttpError(
          403,
          'SecondFactorRequired',
          'Operators here must have a second factor. Set one up on your account page.',
        )
      return found
    },
  }
}
