export * from './database.js'
export * from './lock-session.js'
export * from './migrate.js'
export { beginRecovery, finishRecovery } from './recovery-mark.js'
