import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { buffer, text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { freePortRange, serviceEnv, tempPath } from '@aloft/testnet'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { createAccount } from './oauth.fixture.js'

export const MAIN = fileURLToPath(new URL('../apps/cli/dist/main.js', import.meta.url))
export const PLAYS = 'fm.teal.feed.play'
export const ALPHA = 'fm.teal.alpha.feed.play'
export const NOON = Date.parse('2024-03-15T12:00:00Z')

/** One network for all the tests of a file. */
export function sharedNetwork(only) {
  const network = {}
  let child
  beforeAll(async () => {
    const [data, port] = [tempPath(), await freePortRange()]
    const { DATABASE_URL } = await serviceEnv()
    const args = [MAIN, 'up', '--json', '--only', only, '--data', data, '--port', `${port}`]
    child = spawn(process.execPath, args, {
      env: { PATH: process.env.PATH, DATABASE_URL },
    })
    const said = text(child.stderr)
    const [line] = await Promise.race([
      once(createInterface(child.stdout), 'line'),
      once(child, 'exit'),
    ])
    if (typeof line !== 'string') throw new Error(await said)
    Object.assign(network, JSON.parse(line), { data, port })
  }, 300_000)
  afterAll(async () => {
    if (child?.kill()) await once(child, 'exit')
  })
  return network
}

let accounts = 0

export async function listener(pds, domain = 'demo.test') {
  const { did, handle, accessJwt } = await createAccount(pds, `listener${++accounts}.${domain}`)
  async function records(collection = PLAYS) {
    const all = []
    for (let cursor = ''; cursor !== undefined; ) {
      const query = new URLSearchParams({
        repo: did,
        collection,
        limit: '100',
        ...(cursor && { cursor }),
      })
      const page = await (await fetch(`${pds}/xrpc/com.atproto.repo.listRecords?${query}`)).json()
      all.push(...page.records.map(({ uri, value }) => ({ rkey: uri.split('/').at(-1), ...value })))
      cursor = page.cursor
    }
    return all.reverse()
  }
  /** As another app would write them, under keys of the PDS's choosing. */
  async function scrobble(values, collection = PLAYS) {
    const $type = 'com.atproto.repo.applyWrites#create'
    const writes = values.map((value) => ({
      $type,
      collection,
      value: { $type: collection, ...value },
    }))
    const response = await fetch(`${pds}/xrpc/com.atproto.repo.applyWrites`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${accessJwt}` },
      body: JSON.stringify({ repo: did, writes }),
    })
    if (!response.ok) throw new Error(await response.text())
  }
  return { did, handle, records, scrobble }
}

export function played(trackName, seconds, fields = {}) {
  const playedTime = new Date(NOON + seconds * 1000).toISOString()
  return { trackName, artists: [{ artistName: 'Mira Vale' }], playedTime, ...fields }
}

/** A Last.fm table of `Track 0`, `Track 1`… an hour apart. */
export function lastfmCsv(count, from = 0) {
  const rows = Array.from(
    { length: count },
    (_, n) => `${NOON / 1000 + (from + n) * 3600},Mira Vale,Track ${from + n}`,
  )
  return ['uts,artist,track', ...rows].join('\n')
}

/** `Track 0` as Spotify saw it, a play of its own, and a skip. */
export const SPOTIFY_JSON = JSON.stringify(
  [
    ['Track 0', 'Mira Vale', '12:03:20', 200_000],
    ['夜の港', '<b>Odo</b>', '12:33:20', 200_000],
    ['Skipped', 'Odo', '12:40:00', 4000],
  ].map(([track, artist, end, ms_played]) => ({
    ts: `2024-03-15T${end}Z`,
    ms_played,
    master_metadata_track_name: track,
    master_metadata_album_artist_name: artist,
  })),
)

/** One play at noon, local time. */
export const PLAYER_LOG = `#AUDIOSCROBBLER/1.1\n#TZ/UNKNOWN\nMira Vale\t\tHarbour\t1\t200\tL\t${NOON / 1000}\n`

export function folderOf(files) {
  const folder = tempPath()
  mkdirSync(folder)
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

export async function serve(handle) {
  const server = createServer(handle)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}`
}

/** Stands in for the Last.fm API, with one scrobble on each page. */
export function lastfmApi(times, asked = []) {
  return serve((request, response) => {
    const query = Object.fromEntries(new URL(request.url, 'http://localhost').searchParams)
    asked.push(query)
    const found = times.filter((uts) => uts > (query.from ?? 0)).sort((a, b) => b - a)
    const uts = found[query.page - 1]
    const track = { name: `At ${uts}`, artist: { '#text': 'Mira Vale' }, date: { uts: `${uts}` } }
    response.setHeader('access-control-allow-origin', '*')
    response.end(JSON.stringify({ recenttracks: { track, '@attr': { totalPages: found.length } } }))
  })
}

/**
 * Passes requests on to a PDS, and notes each method and status. `meddle` may answer a request
 * itself with `[status, body]`; `forward` sends it on.
 */
export async function proxyTo(pds, meddle = (_call) => undefined) {
  const seen = []
  const url = await serve(async (request, response) => {
    const body = request.method === 'POST' ? await buffer(request) : undefined
    const { host, connection, 'content-length': _, ...headers } = request.headers
    const method = request.url.split('?')[0].split('.').at(-1)
    const forward = () =>
      fetch(pds + request.url, {
        method: request.method,
        headers,
        body: body?.length ? body : undefined,
      })
    const own = await meddle({ method, body: String(body), forward })
    const answer = own ? Response.json(own[1], { status: own[0] }) : await forward()
    seen.push({ method, status: answer.status, headers: answer.headers })
    const passed = [...answer.headers].filter(([name]) =>
      /^(ratelimit|retry|content-type|access-control)/.test(name),
    )
    response.writeHead(answer.status, Object.fromEntries(passed)).end(await answer.bytes())
  })
  return { url, seen }
}
