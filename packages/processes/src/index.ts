export * from './child.js'
export * from './log-file.js'
export * from './ports.js'
export * from './supervisor.js'
