/** Node's own methods behind `toString('latin1')` and `write`, without their dispatch on encoding. */
interface Latin1Methods {
  latin1Slice(start: number, end: number): string
  latin1Write(text: string, offset: number): number
}

/** Bytes as a string of one character each, which can be compared and used as a `Map` key. */
export function binaryString(bytes: Buffer, start: number, end: number): string {
  return (bytes as Buffer & Latin1Methods).latin1Slice(start, end)
}

/** As `readInt32BE`, without its checks of the offset. */
export function int32At(bytes: Uint8Array, at: number): number {
  return (
    ((bytes[at] as number) << 24) |
    ((bytes[at + 1] as number) << 16) |
    ((bytes[at + 2] as number) << 8) |
    (bytes[at + 3] as number)
  )
}

/** Whether the bytes from `start` on spell `text`. */
export function holdsAt(bytes: Buffer, start: number, text: string): boolean {
  for (let at = 0; at < text.length; at++)
    if (bytes[start + at] !== text.charCodeAt(at)) return false
  return true
}

/** Returns the offset after the text. */
export function writeBinaryString(bytes: Buffer, text: string, offset: number): number {
  return offset + (bytes as Buffer & Latin1Methods).latin1Write(text, offset)
}
