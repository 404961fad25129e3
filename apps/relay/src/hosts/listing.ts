import { type Parsed, pageOfAll, type Result } from '@aloft/api'
import type { relay } from '@aloft/api/relay'

type Listing = Result<typeof relay.hosts>
type Report = Listing['hosts'][number]
type Query = Parsed<typeof relay.hosts, 'query'>

const FIGURES = {
  events: ({ eventsSeen }: Report) => eventsSeen,
  accounts: ({ accountCount }: Report) => accountCount,
  drops: ({ drops }: Report) => Object.values(drops).reduce((sum, count) => sum + count, 0),
  lag: ({ lagMs }: Report) => lagMs ?? -1,
}

/** The page of `reports` that an operator has asked for. */
export function listHosts(reports: Report[], query: Query): Listing {
  const { search = '', show, sort } = query
  const part = search.trim().toLowerCase()
  const matches = reports.filter(
    ({ hostname, status, problems }) =>
      hostname.includes(part) &&
      (show === 'problems' ? problems.length > 0 : !show || status === show),
  )
  if (sort === 'name') matches.sort((a, b) => (a.hostname < b.hostname ? -1 : 1))
  else if (sort) matches.sort((a, b) => FIGURES[sort](b) - FIGURES[sort](a))
  const { rows: hosts, cursor } = pageOfAll(matches, query)
  return { hosts, total: matches.length, cursor }
}
