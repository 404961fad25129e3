export * from './launch.js'
export * from './secrets.js'
