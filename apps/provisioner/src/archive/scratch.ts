import { mkdir, rm } from 'node:fs/promises'

export function removeFolder(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 })
}

/** Empty at first, even after a crash, and removed afterwards. */
export async function scratchFolder(path: string): Promise<{ path: string } & AsyncDisposable> {
  await removeFolder(path)
  await mkdir(path, { recursive: true, mode: 0o700 })
  return { path, [Symbol.asyncDispose]: () => removeFolder(path) }
}
