export * from './checkout.js'
export * from './plans.js'
export * from './prices.js'
export * from './stripe.js'
