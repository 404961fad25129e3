import { type Customer, HttpError, notSignedIn } from '@aloft/service'
import type { FastifyRequest } from 'fastify'
import type { Accounts } from '../accounts/accounts.js'
import type { Operators } from '../operators/operators.js'

/** Who is asking. `customer` and `operator` refuse anyone who is not one. */
export interface Access {
  visitor(request: FastifyRequest): Promise<Customer | undefined>
  customer(request: FastifyRequest): Promise<Customer>
  operator(request: FastifyRequest): Promise<Customer>
}

export function accessOf(accounts: Accounts, operators: Operators): Access {
  const access: Access = {
    visitor: (request) => accounts.customerOf(request),
    async customer(request) {
      const customer = await accounts.customerOf(request)
      if (!customer) throw notSignedIn()
      return customer
    },
    async operator(request) {
      const customer = await access.customer(request)
      if (await operators.includes(customer.id)) return customer
      throw new HttpError(403, 'OperatorRequired', 'Only an operator may do this.')
    },
  }
  return access
}
