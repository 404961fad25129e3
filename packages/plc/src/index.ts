export * from './changes.js'
export * from './directory.js'
export * from './keys.js'
export * from './operations.js'
