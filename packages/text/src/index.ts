export * from './decoder.js'
export * from './whole.js'
