// Both readers stop as soon as they have seen that the input is too long.
import { closeSync, openSync, readSync } from 'node:fs'
import { decodeWhole, MAX_TEXT_BYTES } from './whole.js'

export function readTextFile(path: string): string {
  const bytes = Buffer.allocUnsafe(MAX_TEXT_BYTES + 1)
  let length = 0
  let file: number | undefined
  try {
    file = openSync(path, 'r')
    for (let more = 1; more > 0 && length < bytes.length; length += more)
      more = readSync(file, bytes, length, bytes.length - length, null)
  } catch (cause) {
    throw new Error(`${path} cannot be read`, { cause })
  } finally {
    if (file !== undefined) closeSync(file)
  }
  return decodeWhole(bytes.subarray(0, length), path)
}

export async function readTextStream(
  stream: AsyncIterable<Uint8Array>,
  name: string,
): Promise<string> {
  const chunks: Uint8Array[] = []
  let length = 0
  for await (const chunk of stream) {
    chunks.push(chunk)
    length += chunk.length
    if (length > MAX_TEXT_BYTES) break
  }
  return decodeWhole(Buffer.concat(chunks), name)
}
