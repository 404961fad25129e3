export * from './plans.js'
export * from './stripe.js'
