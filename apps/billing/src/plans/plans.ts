// The released entry point `@aloft/billing/plans`.
export { publicPlan } from '@aloft/api/billing'
export { isFree, loadPlans, type Plan } from '@aloft/payments'
