/** The bytes cannot be read as text. The message names the encoding. */
export class EncodingError extends Error {
  override name = 'EncodingError'
}

/** No choice of encoding would help. */
export class NotText extends EncodingError {}

export interface DecodeOptions {
  /** Used unless the file has a byte-order mark. */
  encoding?: string
  /** Told when Windows-1252 is assumed, with the first word that depends on it, in quotes. */
  onGuess?(example: string): void
}

type Decode = (bytes?: Uint8Array) => string

/** Windows-1252 as Western names use it. Other code pages, read as it, give runs and symbols. */
const NOT_WESTERN =
  /[^\0-\x7f]{4}|[^\0-\x7fÀ-ÿŒœŠšŽžŸ‘’“”–—…€£°´·•¡¿ªº®™©«»½\xa0]|[ÂÃ][^\0-\x7fÀ-ÿ]|\p{L}[¿¡£]\p{L}|(?<![\p{L}])[À-ÿ]{3}(?![\p{L}])/u
const BEYOND_ASCII = /[^\0-\x7f]/

/** Decodes a file by its byte-order mark, else by `encoding`, else by what its bytes show. */
export class Decoder {
  private decode: Decode | undefined
  private held: Uint8Array = new Uint8Array()
  private atStart = true
  private readonly lenient = new TextDecoder()

  constructor(private readonly options: DecodeOptions = {}) {}

  /** The text of the next chunk, as far as it is certain. */
  write(chunk: Uint8Array): string {
    const bytes = this.held.length ? concat(this.held, chunk) : chunk
    // Until the encoding is known, never cut inside what may be one character.
    let end = bytes.length
    if (!this.decode)
      while (end > 0 && bytes.length - end < 1024 && (bytes[end - 1] ?? 0) > 127) end--
    if (this.atStart && end < 4) end = 0
    this.held = bytes.subarray(end)
    return end ? this.take(bytes.subarray(0, end)) : ''
  }

  end(): string {
    return (this.held.length ? this.take(this.held) : '') + (this.decode?.() ?? '')
  }

  private take(bytes: Uint8Array): string {
    if (this.atStart) {
      this.atStart = false
      const named = markedEncoding(bytes) ?? this.options.encoding
      if (named) this.decode = strictDecoder(named)
      if (!named?.startsWith('utf-16') && isBinary(bytes))
        throw new NotText('it is not a text file')
    }
    if (!this.decode) {
      const text = this.lenient.decode(bytes)
      // ASCII reads the same in every candidate, so the choice can wait.
      if (!BEYOND_ASCII.test(text)) return text
      this.decode = isMostlyUtf8(text) ? strictDecoder('utf-8') : westernDecoder(this.options)
    }
    return this.decode(bytes)
  }
}

function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe))
    throw new NotText('it is in UTF-32. Save it as UTF-8')
  if (a === 0xff && b === 0xfe) return 'utf-16le'
  if (a === 0xfe && b === 0xff) return 'utf-16be'
  if (a && b === 0 && c && d === 0) return 'utf-16le'
  if (a === 0 && b && c === 0 && d) return 'utf-16be'
  return undefined
}

function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 512)
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length
  return controls > 1 + head.length / 50
}

/** A stray byte does not make a file a legacy one. */
function isMostlyUtf8(decoded: string): boolean {
  const beyondAscii = decoded.match(/[^\0-\x7f]/g) ?? []
  return beyondAscii.filter((each) => each === '\ufffd').length < beyondAscii.length / 3
}

function strictDecoder(encoding: string): Decode {
  let decoder: InstanceType<typeof TextDecoder>
  try {
    decoder = new TextDecoder(encoding, { fatal: true })
  } catch {
    throw new EncodingError(
      `${JSON.stringify(encoding)} is not an encoding. Try one like windows-1251`,
    )
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined })
    } catch {
      const text = new TextDecoder(encoding).decode(bytes)
      // A chunk may begin with the end of a sound character.
      const at = Math.max(0, text.search(/(?<=[^\ufffd])\ufffd/))
      throw new EncodingError(
        `it is not valid ${decoder.encoding} at ${wordAt(text, at)}. Fix that and save it as UTF-8`,
      )
    }
  }
}

function westernDecoder({ onGuess }: DecodeOptions): Decode {
  const decode = strictDecoder('windows-1252')
  let told = false
  return (bytes) => {
    const text = decode(bytes)
    const odd = text.search(NOT_WESTERN)
    if (odd >= 0)
      throw new EncodingError(
        `it is not UTF-8, and its code page is unclear from ${wordAt(text, odd)}. Save it as UTF-8`,
      )
    if (!told) onGuess?.(wordAt(text, text.search(BEYOND_ASCII)))
    told = true
    return text
  }
}

function wordAt(text: string, at: number): string {
  const before = /[^,;"\t\r\n]*$/.exec(text.slice(Math.max(0, at - 20), at))
  const after = /^[^,;"\t\r\n]*/.exec(text.slice(at, at + 20))
  return JSON.stringify(`${before?.[0]}${after?.[0]}`)
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length)
  bytes.set(first)
  bytes.set(second, first.length)
  return bytes
}
