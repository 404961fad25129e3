export type { ClientBase as Client } from 'pg'
export * from './lines.js'
export * from './load.js'
export * from './snapshot.js'
