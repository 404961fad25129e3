import type { Collection, DateOrder } from '@aloft/listening-history'

export const MODES = [
  'lastfm',
  'spotify',
  'listenbrainz',
  'apple',
  'youtube',
  'deezer',
  'combined',
  'sync',
  'deduplicate',
  'correct',
  'migrate',
  'polish',
] as const

const PATH_FLAGS = [
  'input',
  'file',
  'spotifyInput',
  'spotifyFile',
  'appleInput',
  'appleDailyTracks',
  'youtubeInput',
  'listenbrainzInput',
] as const

/** What `aloft import` was asked for, by flags or by the wizard. command.ts describes each. */
export interface Settings {
  paths: string[]
  mode?: (typeof MODES)[number]
  lastfmUser?: string
  lastfmApiKey?: string
  lastfmApiUrl?: string
  since?: string
  until?: string
  minSeconds?: number
  includePrivate?: boolean
  encoding?: string
  dateOrder?: DateOrder
  timeZone?: string
  enrich?: boolean
  musicbrainzUrl?: string

  handle?: string
  password?: string
  oauth?: boolean
  saveCredentials?: boolean
  oauthLogin?: boolean
  pds?: string
  listSessions?: boolean
  logout?: string | true
  clearCredentials?: boolean
  data: string

  dryRun?: boolean
  yes?: boolean
  collection: Collection
  reverse?: boolean
  dailyCap?: number
  wait?: boolean
  batchSize?: number
  mbids: boolean
  undo?: string | true
  listImports?: boolean
  fresh?: boolean
  clearCache?: boolean

  out?: string
  skipped?: string
  json?: boolean
  verbose?: boolean
  quiet?: boolean
  nonInteractive?: boolean
}

export type Flags = Omit<Settings, 'paths'> &
  Partial<Record<(typeof PATH_FLAGS)[number], string[]>> & { identifier?: string; dev?: boolean }

const DEV_BATCH_SIZE = 20

export function settingsFrom(files: string[], flags: Flags): Settings {
  return {
    ...flags,
    paths: [...new Set([...files, ...PATH_FLAGS.flatMap((flag) => flags[flag] ?? [])])],
    handle: (flags.handle ?? flags.identifier)?.trim().replace(/^@/, ''),
    oauth: flags.oauth || flags.oauthLogin,
    saveCredentials: flags.saveCredentials || flags.oauthLogin,
    verbose: flags.verbose || flags.dev,
    batchSize: flags.batchSize ?? (flags.dev ? DEV_BATCH_SIZE : undefined),
  }
}

export function hasInput({ paths, lastfmUser }: Settings): boolean {
  return paths.length > 0 || lastfmUser !== undefined
}
