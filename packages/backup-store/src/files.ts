import { open } from 'node:fs/promises'

/** Makes a file, or the names in a folder, outlast a power cut. */
export async function syncPath(path: string): Promise<void> {
  await using file = await open(path)
  await file.sync()
}

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT'
}

/** For `catch`, where a file or folder may have gone meanwhile. */
export function unlessMissing(error: unknown): undefined {
  if (!isMissing(error)) throw error
}
