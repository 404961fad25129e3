import { type DecodeOptions, Decoder, EncodingError, NotText } from '@aloft/text'
import { InputError, NotAnExport } from '../errors.js'

export async function* decodeText(
  chunks: AsyncIterable<Uint8Array>,
  options: DecodeOptions,
): AsyncGenerator<string> {
  const decoder = new Decoder(options)
  try {
    for await (const chunk of chunks) yield decoder.write(chunk)
    yield decoder.end()
  } catch (error) {
    if (error instanceof NotText) throw new NotAnExport(error.message)
    if (!(error instanceof EncodingError)) throw error
    const hint = options.encoding
      ? ''
      : ', or name its encoding (--encoding windows-1251, shift_jis, …)'
    throw new InputError(error.message + hint)
  }
}

/** Joins chunks until they are as long as the unfinished row, so that it is rescanned only a few times. */
export async function* outgrowing(
  chunks: AsyncIterable<string>,
  backlog: () => number,
): AsyncGenerator<string> {
  let joined = ''
  for await (const chunk of chunks) {
    joined += chunk
    if (joined.length <= backlog()) continue
    yield joined
    joined = ''
  }
  if (joined) yield joined
}
