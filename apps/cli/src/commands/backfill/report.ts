import type { Answer } from '@aloft/api'
import type { indexer } from '@aloft/api/indexer'

const BAR_WIDTH = 20
const ROWS_SHOWN = 8

type BackfillStatus = Answer<typeof indexer.backfill>
type Row = BackfillStatus['collections'][number]

export function summary({ running, run }: BackfillStatus): string {
  if (!run) return 'No backfill has been started. Start one with "aloft backfill start".'
  const ending = run.failed > 0 ? `ended with ${count(run.failed, 'failure')}` : 'finished'
  const state = running ? 'running' : run.stopped ? 'stopped' : ending
  return `${run.source}: ${state}, ${count(run.imported, 'DID')}, ${number(run.per_second)} a second`
}

/** The latest run. A source does not say how large a collection is, so their bars compare sizes. */
export function describeProgress(status: BackfillStatus): string[] {
  const { run } = status
  if (!run) return [summary(status)]
  const rows = status.collections
    .filter(({ source }) => source === run.source)
    .sort((a, b) => Number(b.in_progress) - Number(a.in_progress) || b.imported - a.imported)
  const largest = rows.reduce((most, { imported }) => Math.max(most, imported), 0)
  const size = (row: Row): string =>
    `${bar(row.imported, largest)} ${number(row.imported).padStart(number(largest).length)}  ${nameOf(row)}${row.completed ? '' : '…'}`
  const problem = (row: Row): string =>
    `${nameOf(row)}: ${row.error}${row.in_progress ? ' (trying again)' : ''}`
  return [
    summary(status),
    `${bar(run.completed, run.total)} ${number(run.completed)} of ${count(run.total, 'collection')} in ${duration(run.seconds)}`,
    ...section('DIDs so far', rows.filter(({ imported }) => imported > 0).map(size)),
    ...section('Problems', rows.filter(({ error }) => error).map(problem)),
  ]
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`
}

function section(title: string, lines: string[]): string[] {
  if (lines.length === 0) return []
  const hidden = lines.length - ROWS_SHOWN
  const more = hidden > 0 ? [`and ${number(hidden)} more: see "aloft backfill full"`] : []
  return ['', title, ...lines.slice(0, ROWS_SHOWN), ...more]
}

function nameOf({ collection }: Row): string {
  return collection === '*' ? 'every collection, repo by repo' : collection
}

function bar(part: number, whole: number): string {
  return '█'.repeat(Math.floor((BAR_WIDTH * part) / (whole || 1))).padEnd(BAR_WIDTH, '░')
}

function number(amount: number): string {
  return amount.toLocaleString('en-US')
}

function duration(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`
  const minutes = Math.round(seconds / 60)
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`
}
