import { Decoder } from './decoder.js'

/** Far more than any settings file, permission set or lexicon needs. */
export const MAX_TEXT_BYTES = 4 << 20

/** The text of a small file. `name` is for messages, and `warn` is told of an assumed code page. */
export function decodeWhole(
  bytes: Uint8Array,
  name: string,
  warn: (message: string) => void = console.warn,
): string {
  if (bytes.length > MAX_TEXT_BYTES)
    throw new Error(`${name} is longer than the limit of ${MAX_TEXT_BYTES >> 20} MiB.`)
  const decoder = new Decoder({
    onGuess: (example) =>
      warn(
        `${name} is not UTF-8, and was read as Windows-1252. If ${example} is misspelt, save it as UTF-8.`,
      ),
  })
  try {
    return decoder.write(bytes) + decoder.end()
  } catch (cause) {
    throw new Error(`${name} cannot be read: ${(cause as Error).message}.`)
  }
}
