export * from './backoff.js'
export * from './fair-queue.js'
export * from './time.js'
export * from './turns.js'
