import { mkdir, readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import {
  type Built,
  build,
  lint,
  METADATA_PATH,
  type Needs,
  needsOfLexicons,
  parseJson,
} from '@aloft/permissions'
import { readTextFile } from '@aloft/text/file'
import { problemLines } from './print.js'

interface BuildOptions {
  collection?: string[]
  action?: string[]
  blob?: string[]
  rpc?: string[]
  aud?: string
  account?: string[]
  identity?: string[]
  id?: string
  title?: string
  detail?: string
  url: string
  name?: string
  redirect?: string
  out?: string
  json?: boolean
}

export async function buildScopes(
  folder: string | undefined,
  options: BuildOptions,
): Promise<void> {
  const { id, title, detail, url, name, redirect } = options
  const needs = needsOf(
    folder ? needsOfLexicons(await readLexicons(folder), options.aud) : {},
    options,
  )
  if (Object.values(needs).every((list) => list.length === 0))
    throw new Error(
      'Say what the app does: a folder with its lexicons, --collection, --rpc, --blob, --account or --identity.',
    )
  const built = build(needs, { set: { id, title, detail }, client: { url, name, redirect } })
  for (const line of problemLines(lint(JSON.stringify(built.clientMetadata)))) console.error(line)

  const files = filesOf(built)
  if (options.out) {
    await mkdir(options.out, { recursive: true })
    for (const [file, text] of files) await writeFile(join(options.out, file), `${text}\n`)
  }
  if (options.json) return console.log(JSON.stringify(built))
  console.log(`Scope:\n  ${built.scope}`)
  if (built.scopeWithSet)
    console.log(`\nScope, once the set is published:\n  ${built.scopeWithSet}`)
  for (const [file, text] of files)
    console.log(options.out ? `\nWrote ${join(options.out, file)}` : `\n${file}:\n${text}`)
}

/** A collection or method that a flag names replaces what the lexicons say of it. */
function needsOf(found: Needs, options: BuildOptions): Required<Needs> {
  const usualActions = options.action?.flatMap((list) => list.split(','))
  const collections = (options.collection ?? []).map((text) => {
    const [nsid = '', actions] = text.split(':')
    return { nsid, actions: actions?.split(',') }
  })
  const calls = (options.rpc ?? []).map((text) => {
    const [lxm = '', aud = options.aud] = text.split('@')
    return { lxm, aud }
  })
  const otherCollections =
    found.collections?.filter((one) => collections.every(({ nsid }) => nsid !== one.nsid)) ?? []
  const otherCalls = found.calls?.filter((one) => calls.every(({ lxm }) => lxm !== one.lxm)) ?? []
  const unaddressed = [...otherCalls, ...calls].find(({ aud }) => !aud)
  if (unaddressed)
    throw new Error(
      `Which service answers ${unaddressed.lxm}? Give --aud DID#service, or --aud "*" for any.`,
    )
  return {
    collections: [...otherCollections, ...collections].map(({ nsid, actions = usualActions }) => ({
      nsid,
      actions,
    })),
    calls: [...otherCalls, ...calls],
    blobs: [...(found.blobs ?? []), ...(options.blob ?? [])],
    account: (options.account ?? []).map((text) => {
      const [attr = '', action] = text.split(':')
      return { attr, action }
    }),
    identity: options.identity ?? [],
  }
}

async function readLexicons(folder: string): Promise<unknown[]> {
  const documents: unknown[] = []
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    if (!name.endsWith('.json') || name.includes('node_modules')) continue
    const file = join(folder, name)
    const text = readTextFile(file)
    try {
      documents.push(parseJson(text))
    } catch (cause) {
      throw new Error(file, { cause })
    }
  }
  return documents
}

function filesOf({ set, clientMetadata }: Built): [name: string, text: string][] {
  const files = { [`${set?.id}.json`]: set, [METADATA_PATH.slice(1)]: clientMetadata }
  return Object.entries(files).flatMap(([name, json]) =>
    json ? [[name, JSON.stringify(json, null, 2)]] : [],
  )
}
