// The released entry point `@aloft/billing/stripe`.
export { createStripe, WEBHOOK_EVENTS } from '@aloft/payments'
