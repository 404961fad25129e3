import { type Ability, abilitiesOf, tokenOf } from './ability.js'
import { describe, explain } from './explain.js'
import { includesOf, type PermissionSet } from './set.js'

export interface ConsentCard {
  title: string
  detail?: string
  allows: string[]
}

const HEADINGS = [
  ['Email', /^(account|transition):email/],
  ['Identity', /^identity/],
  ['Account', /^account:status\?action=manage/],
  ['Bluesky', /^(repo:(app\.bsky\.|\*)|transition:generic)/],
  ['Chat', /^(rpc|transition):chat\.bsky/],
  ['sets'],
  ['Repository', /^(repo|transition:generic|account:repo\?action=manage)/],
  ['Authenticate', /^(rpc|transition:generic)/],
] as const

/** The part of `transition:generic` that falls under each heading. */
const GENERIC: Record<string, string> = {
  Bluesky: 'Post, like, follow and change your profile on Bluesky',
  Repository: 'Create, update and delete records of every kind',
  Authenticate: 'Call any service as you, except Bluesky chat',
}

/**
 * The cards of the reference PDS's consent page, in its order. A set speaks in its own title and
 * detail; anything else falls under a general heading, and uploads get no card at all.
 */
export function consentCards(scope: string, sets: PermissionSet[] = []): ConsentCard[] {
  const abilities = abilitiesOf(scope)
  const isBluesky = (ability: Ability): boolean => /^\w+:(app|chat)\.bsky\./.test(tokenOf(ability))
  const granular = abilities.filter(({ resource }) => resource === 'repo' || resource === 'rpc')
  const isOnlyBluesky = granular.length > 0 && granular.every(isBluesky)
  const [generic] = describe(abilitiesOf('transition:generic'))
  const explained = explain(scope, sets).sets

  return HEADINGS.flatMap(([title, pattern]): ConsentCard[] => {
    if (!pattern) {
      return includesOf(scope).map(({ nsid }) => {
        const set = explained.find(({ id }) => id === nsid)
        const detail = set?.detail ?? (set?.title && nsid)
        return { title: set?.title ?? nsid, detail, allows: set?.allows ?? [] }
      })
    }
    if (isOnlyBluesky && (title === 'Repository' || title === 'Authenticate')) return []
    const own = abilities.filter((ability) => pattern.test(tokenOf(ability)))
    const allows = describe(own).map((text) => (text === generic && GENERIC[title]) || text)
    return own.length > 0 ? [{ title, allows }] : []
  })
}
