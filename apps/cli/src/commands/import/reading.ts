import { statSync } from 'node:fs'
import {
  counted,
  describeFile,
  describeListen,
  type History,
  isoTime,
  overviewOf,
  readBound,
  readHistory,
  SERVICE_NAMES,
  type Service,
  SKIP_REASONS,
  type SkipReason,
} from '@aloft/listening-history'
import { artistFinder, filesAt, scrobblesOf } from './inputs.js'
import { jsonLines } from './json-lines.js'
import type { Settings } from './settings.js'
import type { Terminal } from './terminal.js'

const TOP_ARTISTS = 5
/** An export may hold hundreds of files. */
const FILES_SHOWN = 20

/** Reads all that the settings name, and says what it held. */
export async function readInputs(settings: Settings, terminal: Terminal): Promise<History> {
  const { mode, lastfmUser, since, until } = settings
  const range = {
    since: since === undefined ? undefined : readBound(since, 'since'),
    until: until === undefined ? undefined : readBound(until, 'until'),
  }
  if ((range.since ?? 0) > (range.until ?? Number.POSITIVE_INFINITY))
    throw new Error(`--since ${since} is after --until ${until}.`)
  const inputs = await filesAt(settings.paths)
  for (const output of [settings.out, settings.skipped])
    if (output && inputs.some((input) => !input.found && isSameFile(input.name, output)))
      throw new Error(`${output} is an input, and would be overwritten.`)
  if (lastfmUser) inputs.push(await scrobblesOf(lastfmUser, settings, range, terminal))

  const service = mode && mode in SERVICE_NAMES ? (mode as Service) : undefined
  using skipped = settings.skipped ? jsonLines(settings.skipped) : undefined
  const history = await readHistory(inputs, {
    ...range,
    service,
    minSeconds: settings.minSeconds,
    includePrivate: settings.includePrivate,
    encoding: settings.encoding,
    dateOrder: settings.dateOrder,
    timeZone: settings.timeZone,
    findArtist: settings.enrich ? artistFinder(settings, terminal) : undefined,
    onProgress: (rows) => terminal.status(`Reading: ${counted(rows, 'row')}`),
    onSkip:
      skipped || settings.verbose
        ? (row) => {
            skipped?.add(row)
            const { reason, file, row: at, ...rest } = row
            const place = file ? ` ${file}, row ${at}` : ''
            terminal.detail(
              `Skipped (${reason})${place}: ${Object.values(rest).filter(Boolean).join('  ')}`,
            )
          }
        : undefined,
  })
  if (service && history.skipped['other-service'] === history.read)
    throw new Error(
      `-m ${service} keeps to ${SERVICE_NAMES[service]}, but the input is ${history.files[0]?.layout}. Leave out -m: no mode is needed.`,
    )
  describe(history, terminal)
  return history
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false }))
  return first?.ino === second?.ino && first?.dev === second?.dev
}

function describe(history: History, terminal: Terminal): void {
  const { plays, files } = history
  describeFiles(history, terminal)
  const column = (count: number): string => count.toLocaleString('en').padStart(9)
  const inColumn = (count: number, noun: string): string =>
    counted(count, noun).replace(/^\S+/, column(count))
  for (const [layout, group] of Map.groupBy(files, (file) => file.layout)) {
    const rows = group.reduce((sum, file) => sum + file.rows, 0)
    const where = group.length > 1 ? counted(group.length, 'file') : group[0]?.name
    terminal.say(`${inColumn(rows, 'row')} of ${layout}, in ${where}`)
  }
  for (const [reason, count] of Object.entries(history.skipped))
    terminal.say(`${column(-count)} ${SKIP_REASONS[reason as SkipReason]}`)
  const [first, last] = [plays[0], plays.at(-1)].map(
    (play) => play && isoTime(play.start).slice(0, 10),
  )
  terminal.say(`${inColumn(plays.length, 'play')}${first ? `, from ${first} to ${last}` : ''}`)
  const top = overviewOf(plays, TOP_ARTISTS).topArtists.map(
    ({ artist, plays }) => `${artist} (${plays})`,
  )
  if (top.length) terminal.say(`\nMost played: ${top.join(', ')}`)

  for (const warning of history.warnings) terminal.warn(`Warning: ${warning}.`)
}

function describeFiles({ files, ignored }: History, terminal: Terminal): void {
  for (const [at, file] of files.entries()) {
    const heading = `${file.name}: ${describeFile(file)}`
    const sample = file.sample.map((play) => `  ${describeListen(play)}`)
    // A guess is shown however quiet the run is.
    if (file.guess) terminal.warn([heading, ...sample].join('\n'))
    else {
      terminal.say(heading)
      for (const line of sample) terminal[at < FILES_SHOWN ? 'say' : 'detail'](line)
    }
  }
  for (const { name, why } of ignored) terminal.detail(`Skipped ${name}: ${why}`)
  const names = ignored.slice(0, FILES_SHOWN).map(({ name }) => `  ${name}`)
  if (ignored.length > names.length)
    names.push(`  and ${counted(ignored.length - names.length, 'other')}`)
  if (ignored.length)
    terminal.say([`Skipped ${counted(ignored.length, 'file')}; -v says why:`, ...names].join('\n'))
  terminal.say()
}
