import { type Ability, abilitiesOf, essential, lacking, on, tokenOf } from './ability.js'
import { expandScope, expandSet, includesOf, type PermissionSet } from './set.js'
import { repoGroups, rpcGroups } from './smallest.js'
import { isValidToken, tokensOf } from './token.js'

/** Stands for the audience of whichever `include:` asks for a set. */
const INHERITED = 'did:web:audience.invalid#inherited'

const FIXED: Record<string, string> = {
  atproto: 'Know which account you are',
  'transition:generic':
    'Create, update and delete any record, upload any file, and call any service as you, except Bluesky chat',
  'transition:chat.bsky': 'Read and send your Bluesky chat messages',
  'transition:email': 'Read your email address',
  'account:email': 'Read your email address',
  'account:email?action=manage': 'Read and change your email address',
  'account:repo': 'Read your repository, which is public anyway',
  'account:repo?action=manage': 'Replace your whole repository with an imported one',
  'account:status': 'See whether your account is active',
  'account:status?action=manage': 'Deactivate and reactivate your account',
  'identity:handle': 'Change your handle',
  'identity:*': 'Change your handle and your DID document, which is enough to take your account',
}

const list = new Intl.ListFormat('en-GB')

/** One sentence for each kind of thing allowed. */
export function describe(abilities: Ability[]): string[] {
  const all = essential(abilities)
  const fixed = (resource: Ability['resource']): string[] =>
    on(resource, all).flatMap((ability) => FIXED[tokenOf(ability)] ?? [])
  const types = on('blob', all).map(({ accept }) => accept)
  return [
    ...fixed('static'),
    ...repoGroups(all).flatMap(({ collection, action }) => {
      const verbs = list.format(action).replace(/^./, (letter) => letter.toUpperCase())
      return collection.map(
        (name) => `${verbs} ${name === '*' ? 'records of every kind' : `${name} records`}`,
      )
    }),
    ...rpcGroups(all).flatMap(({ lxm, aud }) =>
      lxm.map((name) => `Call ${name === '*' ? 'any method' : name} as you, on ${audience(aud)}`),
    ),
    ...types.map(
      (type) => `Upload ${type === '*/*' ? 'any file' : `${type.replace('/*', '')} files`}`,
    ),
    ...fixed('account'),
    ...fixed('identity'),
    ...on('include', all).map(
      ({ nsid }) => `Whatever the set ${nsid} holds, which is not known here`,
    ),
  ]
}

function audience(aud: string): string {
  if (aud === INHERITED) return 'the service that the app names'
  return aud === '*' ? 'any service' : aud
}

export interface Explanation {
  allows: string[]
  sets: { id: string; title?: string; detail?: string; allows: string[] }[]
  /** The scope that the token would carry. */
  grant: string
  /** Tokens of the scope, and then entries of its sets, that a PDS grants nothing for. */
  dropped: string[]
  /** Without `atproto`, a request for this scope by itself is refused. */
  lacksAtproto: boolean
}

export function explain(scope: string, sets: PermissionSet[] = []): Explanation {
  const grant = expandScope(scope, sets)
  const included = includesOf(scope).flatMap(({ nsid, aud }) => {
    const set = sets.find(({ id }) => id === nsid)
    return set ? { set, aud } : []
  })
  return {
    allows: describe(abilitiesOf(grant)),
    sets: included.map(({ set, aud }) => {
      const { title, detail } = set.defs.main
      return {
        id: set.id,
        title,
        detail,
        allows: describe(abilitiesOf(expandSet(set, aud).join(' '))),
      }
    }),
    grant,
    dropped: [
      ...tokensOf(scope).filter((token) => !isValidToken(token)),
      ...included.flatMap(({ set, aud }) => droppedEntries(set, aud)),
    ],
    lacksAtproto: !tokensOf(scope).includes('atproto'),
  }
}

function droppedEntries(set: PermissionSet, aud?: string): string[] {
  const { main } = set.defs
  return main.permissions.flatMap((entry, index) => {
    const alone = { ...set, defs: { main: { ...main, permissions: [entry] } } }
    if (expandSet(alone, aud).length > 0) return []
    const names = [entry.collection, entry.lxm, entry.accept, entry.attr].flat().filter(Boolean)
    return `${set.id} permissions[${index}]: ${[entry.resource, ...names].join(' ')}`
  })
}

/** An `include:` to show a set by itself, with a placeholder for any audience that it inherits. */
export function includeOf(set: PermissionSet): string {
  return tokenOf({ resource: 'include', nsid: set.id, aud: INHERITED })
}

/** What a set allows, whichever audience it is given. */
export function explainSet(set: PermissionSet): Explanation {
  return { ...explain(includeOf(set), [set]), grant: expandSet(set).join(' '), lacksAtproto: false }
}

export interface Difference {
  added: string[]
  removed: string[]
  /** Changes to what the consent page says. */
  reworded: string[]
}

/** Compares two versions of a set, or two scope strings, by what they really grant. */
export function diff(before: PermissionSet | string, after: PermissionSet | string): Difference {
  const granted = (side: PermissionSet | string): Ability[] =>
    abilitiesOf(typeof side === 'string' ? side : expandSet(side, INHERITED).join(' '))
  const [old, next] = [granted(before), granted(after)]
  return {
    added: describe(lacking(old, next)),
    removed: describe(lacking(next, old)),
    reworded:
      typeof before === 'string' || typeof after === 'string' ? [] : reworded(before, after),
  }
}

function reworded(before: PermissionSet, after: PermissionSet): string[] {
  return (['title', 'detail', 'title:lang', 'detail:lang'] as const).flatMap((key) => {
    const [old, next] = [before, after].map((set) => JSON.stringify(set.defs.main[key]) ?? 'none')
    return old === next ? [] : `${key}: ${old} becomes ${next}`
  })
}
