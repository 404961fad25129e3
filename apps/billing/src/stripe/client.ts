import Stripe from 'stripe'

export function createStripe(key: string, sandboxUrl?: string): Stripe {
  const options = { telemetry: false, timeout: 10_000 }
  if (!sandboxUrl) return new Stripe(key, options)
  const { hostname, port, protocol } = new URL(sandboxUrl)
  return new Stripe(key, {
    ...options,
    host: hostname,
    port,
    protocol: protocol === 'https:' ? 'https' : 'http',
  })
}
