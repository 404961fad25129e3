// What a seed puts on the network: read from a file, or made up from a count.
import { nsid } from '@aloft/api/indexer'
import { readTextFile } from '@aloft/text/file'
import { z } from 'zod'
import { handleFor, LOCAL_PASSWORD } from '../../library/accounts.js'

const MOST_ACCOUNTS = 1000
const FIRST_TIME = Date.UTC(2025, 0)
const TID_DIGITS = '234567abcdefghijklmnopqrstuvwxyz'

const record = z.strictObject({
  collection: nsid,
  rkey: z.string().optional(),
  record: z.record(z.string(), z.unknown()),
})
const account = z.strictObject({
  name: z.string(),
  password: z.string().default(LOCAL_PASSWORD),
  records: z.array(record).default([]),
})
const file = z.strictObject({
  version: z.literal(1).default(1),
  accounts: z
    .array(account)
    .max(MOST_ACCOUNTS)
    .refine(
      (all) => new Set(all.map(({ name }) => handleFor(name))).size === all.length,
      'a name is used twice',
    ),
})

export type SeedRecord = z.output<typeof record>
export type SeedAccount = z.output<typeof account>

export function readSeed(path: string): SeedAccount[] {
  const text = readTextFile(path)
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (cause) {
    throw new Error(`${path} is not JSON`, { cause })
  }
  const { data, error } = file.safeParse(json)
  if (!data) throw new Error(`${path} is not a seed:\n${z.prettifyError(error)}`)
  const handles = data.accounts.map(({ name }) => handleFor(name))
  withDids(data, new Map(handles.map((handle) => [handle, handle])))
  return data.accounts
}

export function inventSeed(
  count: number,
  records = 10,
  name = 'app.bsky.feed.post',
): SeedAccount[] {
  if (count < 1 || count > MOST_ACCOUNTS)
    throw new Error(`Seed from 1 to ${MOST_ACCOUNTS} accounts.`)
  const collection = nsid.safeParse(name).data
  if (!collection) throw new Error(`"${name}" is not an NSID.`)
  return Array.from({ length: count }, (_, at) => ({
    name: `user${at + 1}`,
    password: LOCAL_PASSWORD,
    records: Array.from({ length: records }, (_, n) => ({
      collection,
      record: {
        text: `Record ${n + 1} of user${at + 1}`,
        createdAt: new Date(timeOf(n)).toISOString(),
      },
    })),
  }))
}

/** Puts each account's DID in the place of its `{did:NAME}`. `dids` is by handle. */
export function withDids<T>(value: T, dids: Map<string, string>): T {
  return JSON.parse(
    JSON.stringify(value).replace(/\{did:([\w.-]+)\}/g, (mark, name: string) => {
      const did = dids.get(handleFor(name))
      if (!did) throw new Error(`${mark} names no account of this seed.`)
      return did
    }),
  )
}

function timeOf(position: number): number {
  return FIRST_TIME + position * 60_000
}

/** A TID that depends only on a record's place in its account's list. */
export function keyAt(position: number): string {
  const digits = (timeOf(position) * 1000).toString(32).padStart(11, '0')
  return [...`${digits}00`].map((digit) => TID_DIGITS[Number.parseInt(digit, 32)]).join('')
}
