export * from './host/host-process.js'
export type { Load, Opening } from './host/protocol.js'
export * from './launch.js'
export * from './secrets.js'
