// The settings have an entry of their own, so that a backup Job does not load a whole service.
export * from './cipher.js'
export * from './files.js'
export * from './key-file.js'
export * from './open-store.js'
export * from './store.js'
