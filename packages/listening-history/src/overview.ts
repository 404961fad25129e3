import type { Pause } from './pds/quota.js'
import { DAY, HOUR, isoTime, MINUTE, type Play, SECOND } from './play.js'
import type { FileReport } from './reading/report.js'

export interface Overview {
  /** Every month from the first play to the last, or every year if those are too many. */
  periods: { period: string; plays: number }[]
  topArtists: { artist: string; plays: number }[]
}

const MOST_MONTHS = 72

/** Takes plays oldest first. */
export function overviewOf(plays: Play[], artists = 10): Overview {
  const monthOf = (play: Play): number => {
    const date = new Date(play.start)
    return date.getUTCFullYear() * 12 + date.getUTCMonth()
  }
  const [first, last] = [plays[0], plays.at(-1)].map((play) => play && monthOf(play))
  if (first === undefined || last === undefined) return { periods: [], topArtists: [] }
  const step = last - first < MOST_MONTHS ? 1 : 12
  const from = Math.floor(first / step)
  const periods = Array.from({ length: Math.floor(last / step) - from + 1 }, (_, at) => ({
    period: isoTime(Date.UTC(1900, (from + at) * step - 1900 * 12)).slice(0, step === 1 ? 7 : 4),
    plays: 0,
  }))
  const counts = new Map<string, number>()
  for (const play of plays) {
    const period = periods[Math.floor(monthOf(play) / step) - from]
    if (period) period.plays++
    counts.set(play.artist, (counts.get(play.artist) ?? 0) + 1)
  }
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, artists)
  return { periods, topArtists: top.map(([artist, count]) => ({ artist, plays: count })) }
}

export function describeDuration(ms: number): string {
  const rounded = Math.ceil(ms / SECOND) * SECOND
  const [days, hours, minutes, seconds] = [
    rounded / DAY,
    (rounded % DAY) / HOUR,
    (rounded % HOUR) / MINUTE,
    (rounded % MINUTE) / SECOND,
  ].map(Math.floor)
  if (days) return `${days} d ${hours} h`
  if (hours) return `${hours} h ${minutes} min`
  return minutes ? `${minutes} min ${seconds} s` : `${seconds} s`
}

/** A duration that is only an estimate. */
export function describeEstimate(ms: number): string {
  if (ms < MINUTE) return 'under a minute'
  const [unit, name] =
    ms >= 2 * DAY ? [DAY, 'day'] : ms >= 2 * HOUR ? [HOUR, 'hour'] : [MINUTE, 'minute']
  return `about ${counted(Math.round(ms / unit), name)}`
}

/** What a file was read as, and the days of its plays. */
export function describeFile({ layout, rows, first, last }: FileReport): string {
  // An index has no rows of its own.
  if (rows === 0) return layout
  const [from, to] = [first, last].map((time) => time && isoTime(time).slice(0, 10))
  const days = from ? (from === to ? `on ${from}` : `from ${from} to ${to}`) : 'with no plays'
  return `${counted(rows, 'row')} of ${layout}, ${days}`
}

export const PAUSE_REASONS: Record<Pause['reason'], string> = {
  quota: "The rest of the PDS's write quota is left for your other apps",
  'daily-cap': 'The daily cap is reached',
  server: 'The PDS has asked for a pause',
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
