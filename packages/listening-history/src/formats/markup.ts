import { NotAnExport } from '../errors.js'
import { inMiB, LIMITS } from '../limits.js'

export interface MarkupHandler {
  open(name: string, attributes: Record<string, string>): void
  text?(text: string): void
  close?(name: string): void
}

/** Parses HTML or XML as it comes, and yields after each chunk. Names lose their namespace prefix. */
export async function* parseMarkup(
  chunks: AsyncIterable<string>,
  kind: 'html' | 'xml',
  handler: MarkupHandler,
): AsyncGenerator<void> {
  const { Parser } = await import('htmlparser2')
  const bare = (name: string): string => name.slice(name.indexOf(':') + 1)
  let depth = 0
  let sinceTag = 0
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > LIMITS.markupDepth)
          throw new NotAnExport(`its tags are nested more than ${LIMITS.markupDepth} deep`)
        sinceTag = 0
        handler.open(bare(name), attributes)
      },
      ontext: handler.text,
      onclosetag(name) {
        depth--
        handler.close?.(bare(name))
      },
    },
    { xmlMode: kind === 'xml' },
  )
  for await (const chunk of chunks) {
    sinceTag += chunk.length
    parser.write(chunk)
    if (sinceTag > LIMITS.rowChars)
      throw new NotAnExport(`one of its elements is larger than ${inMiB(LIMITS.rowChars)}`)
    yield
  }
  parser.end()
  yield
}
