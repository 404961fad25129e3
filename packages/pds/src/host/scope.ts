import { AsyncLocalStorage } from 'node:async_hooks'
import { closeSync, writeSync } from 'node:fs'
import { openLogFile } from '@aloft/processes'

/**
 * Says which PDS the running code belongs to. Timers and pooled sockets can keep a scope long after
 * its PDS has closed, so it must not refer to anything large.
 */
export interface Scope {
  key: number
  logFile: string
  isClosed: boolean
}

export const scopes = new AsyncLocalStorage<Scope>()

/** Opens the file for each line, which rotates it in time and costs no descriptor in between. */
export function appendLog({ logFile }: Scope, text: string | Uint8Array): void {
  const fd = openLogFile(logFile)
  try {
    writeSync(fd, Buffer.from(text))
  } finally {
    closeSync(fd)
  }
}

/**
 * The PDS has one logger for the whole process. It writes through `process.stdout.write` if that
 * was replaced before it loaded, which lets each line go to the log of the PDS that caused it.
 */
export function routeLogs(): void {
  const write = process.stdout.write.bind(process.stdout)
  process.stdout.write = (text: string | Uint8Array): boolean => {
    const scope = scopes.getStore()
    if (!scope || scope.isClosed) return write(text)
    try {
      appendLog(scope, text)
      return true
    } catch {
      return write(text)
    }
  }
}
