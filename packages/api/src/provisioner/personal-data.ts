import { z } from 'zod'
import { personalData, shortText } from '../fields.js'
import { route } from '../route.js'

export const personalDataRoutes = {
  customerData: route({
    method: 'GET',
    path: '/admin/customers/:userId/data',
    summary: 'The personal data that the provisioner holds on a customer',
    access: 'admin',
    params: z.object({ userId: shortText }),
    output: personalData,
  }),
}
