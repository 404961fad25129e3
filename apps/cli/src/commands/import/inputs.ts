import { existsSync, openAsBlob, readFileSync, renameSync, rmSync } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import {
  DAY,
  fetchScrobbles,
  type InputFile,
  isHidden,
  LIMITS,
  type ReadOptions,
  SECOND,
  searchArtist,
} from '@aloft/listening-history'
import type { Settings } from './settings.js'
import { appendPrivately, fileNameFor, readJson, statePath, writeJson } from './state.js'
import type { Terminal } from './terminal.js'

/** Last.fm takes scrobbles up to two weeks late. */
const BACKDATING = 14 * DAY

export async function filesAt(paths: string[]): Promise<InputFile[]> {
  const files: InputFile[] = []
  async function addFolder(folder: string): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true })
    for (const entry of entries.sort((a, b) =>
      a.name.localeCompare(b.name, 'en', { numeric: true }),
    )) {
      const name = join(folder, entry.name)
      if (isHidden(entry.name)) continue
      // A link to a folder is not followed, since it may lead back here.
      if (entry.isDirectory()) await addFolder(name)
      else if ((await stat(name).catch(() => undefined))?.isFile())
        files.push({ name, blob: await open(name), found: true })
      if (files.length > LIMITS.files)
        throw new Error(`${folder} takes the input over the limit of ${LIMITS.files} files.`)
    }
  }

  for (const name of paths) {
    const found = await stat(name).catch(() => undefined)
    if (!found) throw new Error(`There is no file or folder at ${name}.`)
    if (found.isDirectory()) await addFolder(name)
    else if (found.isFile()) files.push({ name, blob: await open(name) })
    else throw new Error(`${name} is not a file or a folder. Save it to a file first.`)
  }
  return files
}

async function open(path: string): Promise<Blob> {
  const blob = await openAsBlob(path).catch(() => {
    throw new Error(`${path} cannot be opened.`)
  })
  // Node gives a file's size modulo 4 GiB, which would let a huge one under the limit.
  return Object.defineProperty(blob, 'size', { value: (await stat(path)).size })
}

/** A user's scrobbles as a file. An import takes days, so later runs fetch only the last weeks. */
export async function scrobblesOf(
  user: string,
  settings: Settings,
  range: Pick<ReadOptions, 'since' | 'until'>,
  terminal: Terminal,
): Promise<InputFile> {
  const { lastfmApiKey: apiKey, lastfmApiUrl: apiUrl } = settings
  if (!apiKey)
    throw new Error(
      'Fetching from Last.fm needs --lastfm-api-key or LASTFM_API_KEY. Keys are free at https://www.last.fm/api/account/create',
    )
  const query = [user.toLowerCase(), URL.parse(apiUrl ?? '')?.host, range.since, range.until]
  const file = statePath('cache', `lastfm-1-${fileNameFor(query.join('-'))}.jsonl`)
  const cached = !settings.fresh && existsSync(file) ? readFileSync(file, 'utf8').split('\n') : []
  const timeOf = (line = ''): number => Number(/"uts":"?(\d+)/.exec(line)?.[1] ?? 0) * SECOND
  const since = Math.max(range.since ?? 0, timeOf(cached[0]) - BACKDATING)

  const partial = `${file}.${process.pid}`
  try {
    let earliest = since
    for await (const { lines, page, pages } of fetchScrobbles({
      user,
      apiKey,
      apiUrl,
      ...range,
      since,
    })) {
      terminal.status(`Fetching from Last.fm: page ${page} of ${pages}`)
      appendPrivately(partial, lines)
      if (lines) earliest = Math.min(earliest, timeOf(lines.trimEnd().split('\n').at(-1)))
    }
    appendPrivately(partial, cached.filter((line) => timeOf(line) < earliest).join('\n'))
    renameSync(partial, file)
  } finally {
    rmSync(partial, { force: true })
  }
  const blob = await open(file)
  if (blob.size === 0) throw new Error(`Last.fm has no scrobbles of ${user} for those dates.`)
  return { name: `Last.fm user ${user}`, blob }
}

export function artistFinder(settings: Settings, terminal: Terminal): ReadOptions['findArtist'] {
  const file = statePath('cache', 'musicbrainz.json')
  type Cache = { version: 1; artists: Record<string, string | null> }
  const cache: Cache = (!settings.fresh && readJson<Cache>(file)) || { version: 1, artists: {} }
  return async (track, album) => {
    if (!album) return undefined
    const key = JSON.stringify([track, album])
    if (cache.artists[key] === undefined) {
      terminal.status(`Asking MusicBrainz about ${track}`)
      cache.artists[key] = (await searchArtist(track, album, settings.musicbrainzUrl)) ?? null
      writeJson(file, cache)
    }
    return cache.artists[key] ?? undefined
  }
}
