const MiB = 2 ** 20

export const LIMITS = {
  /** One file, zipped or unpacked. */
  fileBytes: 2048 * MiB,
  /** All that is unpacked from one zip, with the zips in it. */
  unpackedBytes: 8192 * MiB,
  /** Real exports shrink 10 to 40 times. It applies to each entry, and to a whole zip, above `ratioFromBytes`. */
  compressionRatio: 400,
  ratioFromBytes: 16 * MiB,
  /** A zip inside a zip, as Apple sends, has to be held in memory. */
  innerZipBytes: 512 * MiB,
  zipDepth: 3,
  files: 20_000,
  rows: 5_000_000,
  /** Rows that are empty, or that belong to an index or to a table of something else. */
  otherRows: 3_000_000,
  /** The text that a workbook's sheets share has to be held in memory. */
  workbookTextBytes: 128 * MiB,
  /** A row of a table, or one JSON object such as a page of the Last.fm API. */
  rowChars: 16 * MiB,
  jsonDepth: 32,
  markupDepth: 256,
} as const

export function inMiB(bytes: number): string {
  return `${Math.ceil(bytes / MiB).toLocaleString('en')} MiB`
}
