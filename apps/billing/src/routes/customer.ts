import { type App, type CustomerGuard, HttpError } from '@aloft/service'
import { z } from 'zod'
import type { Checkout } from '../checkout/checkout.js'
import { type Plan, publicPlan } from '../plans/plans.js'

const optionalName = z.string().max(300).nullish()

export function addCustomerRoutes(
  app: App,
  guard: CustomerGuard,
  plans: Plan[],
  checkout: Checkout,
): void {
  app.get(
    '/api/plans',
    {
      schema: {
        summary: 'The plans on sale',
        response: { 200: z.object({ plans: z.array(publicPlan) }) },
      },
    },
    async () => ({ plans }),
  )

  app.post(
    '/api/checkout',
    {
      onRequest: guard.check,
      schema: {
        summary: 'Hold a hostname and open a payment page',
        body: z.object({ plan: z.string(), username: optionalName, hostname: optionalName }),
        response: { 200: z.object({ url: z.string() }) },
      },
    },
    async (request) => {
      const { plan: planId, username, hostname } = request.body
      const plan = plans.find(({ id }) => id === planId)
      if (!plan)
        throw new HttpError(
          400,
          'UnknownPlan',
          `Choose one of the plans: ${plans.map(({ id }) => id).join(', ')}.`,
        )
      return {
        url: await checkout.start(guard.customerOf(request), plan, {
          username: username ?? '',
          hostname: hostname ?? '',
        }),
      }
    },
  )
}
