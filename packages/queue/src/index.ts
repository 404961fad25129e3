export * from './messages.js'
export * from './outbox.js'
export * from './queues.js'
export * from './topic.js'
