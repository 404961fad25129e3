export * from './backoff.js'
export * from './fair-queue.js'
export * from './turns.js'
