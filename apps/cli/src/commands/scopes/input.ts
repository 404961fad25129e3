import { existsSync } from 'node:fs'
import { asPermissionSet, includesOf, type PermissionSet, parseJson } from '@aloft/permissions'
import { readTextFile, readTextStream } from '@aloft/text/file'

export interface SetOptions {
  set?: string[]
  data: string
}

/** The text of a file, of standard input for `-`, or else the argument itself. */
export async function readArgument(argument: string): Promise<string> {
  if (argument === '-') return (await readTextStream(process.stdin, 'The input')).trim()
  const looksLikePath = /^[^\s:?{]*(\/[^\s:?]*|\.json)$/.test(argument)
  return looksLikePath || existsSync(argument) ? readTextFile(argument).trim() : argument
}

export function readSets(files: string[] = []): PermissionSet[] {
  return files.map((file) => asPermissionSet(parseJson(readTextFile(file))))
}

export async function publishedSet(nsid: string, data: string): Promise<PermissionSet> {
  const { resolverForLexicon } = await import('../../oauth/resolver.js')
  const lexicon = await (await resolverForLexicon(nsid, data)).lexicon(nsid)
  const set = asPermissionSet(parseJson(JSON.stringify(lexicon)))
  if (set.id !== nsid)
    throw new Error(`The record ${nsid} holds the set ${set.id}, so a PDS refuses it.`)
  return set
}

/** Every set that the scope includes: from `--set`, or else as published. */
export async function setsOf(
  scope: string,
  { set, data }: SetOptions,
  onUnresolved: (error: unknown) => never[] | Promise<never> = (error) => Promise.reject(error),
): Promise<PermissionSet[]> {
  const given = readSets(set)
  const nsids = new Set(includesOf(scope).map(({ nsid }) => nsid))
  const others = [...nsids].filter((nsid) => !given.some(({ id }) => id === nsid))
  const published = await Promise.all(
    others.map((nsid) => publishedSet(nsid, data).catch(onUnresolved)),
  )
  return [...given, ...published.flat()]
}
