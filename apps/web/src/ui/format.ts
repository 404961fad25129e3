import { DAY_MS, HOUR_MS } from '@aloft/pacing'

const LOCALE = 'en'
const counts = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 1 })
const dates = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium' })
const times = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' })
const recentTimes = new Intl.DateTimeFormat(LOCALE, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
})

export function formatCount(count: number): string {
  return counts.format(count)
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`
}

/** In steps of 1,024, as plans count their storage. */
export function formatBytes(bytes: number): string {
  const units = ['B', 'KB', 'MB', 'GB', 'TB']
  let [amount, unit] = [bytes, 0]
  for (; amount >= 1023.95 && unit < units.length - 1; unit++) amount /= 1024
  return `${formatCount(amount)} ${units[unit]}`
}

export function formatDate(iso: string): string {
  return dates.format(new Date(iso))
}

export function formatTime(iso: string): string {
  return times.format(new Date(iso))
}

/** Without the year, so that two fit under a narrow chart. */
export function formatRecentTime(iso: string): string {
  return recentTimes.format(new Date(iso))
}

export function formatDuration(ms: number): string {
  const units = [
    ['d', DAY_MS],
    ['h', HOUR_MS],
    ['min', 60_000],
    ['s', 1000],
  ] as const
  const [unit, size] = units.find(([, size]) => ms >= size) ?? ['ms', 1]
  return `${formatCount(Math.floor(ms / size))} ${unit}`
}

export function formatAgo(iso: string, now = Date.now()): string {
  const ms = now - Date.parse(iso)
  return ms < 5000 ? 'just now' : `${formatDuration(ms)} ago`
}

/** `deploy_failed` and `rate-limit` as words. */
export function humanize(code: string): string {
  const words = code
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[-_.]/g, ' ')
    .toLowerCase()
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** The top of a chart's scale: a round number at or above `highest`, whose half is whole. */
export function roundScale(highest: number): number {
  if (highest <= 2) return 2
  const power = 10 ** Math.floor(Math.log10(highest))
  return 2 * power * Math.ceil(highest / power / 2)
}
