import { REPO_ACTIONS } from '@atproto/oauth-scopes'
import { type Ability, essential, on, type RepoAction, tokenOf } from './ability.js'
import { groupBy } from './group.js'
import { type Fields, formatToken, POSITIONAL } from './token.js'

/** Collections that have the same actions. */
export function repoGroups(all: Ability[]): { collection: string[]; action: RepoAction[] }[] {
  const byCollection = [...groupBy(on('repo', all), ({ collection }) => collection)].map(
    ([collection, own]) => ({
      collection,
      action: REPO_ACTIONS.filter((action) => own.some((ability) => ability.action === action)),
    }),
  )
  return [...groupBy(byCollection, ({ action }) => action.join()).values()].map((group) => ({
    collection: group.map(({ collection }) => collection).sort(),
    action: group[0]?.action ?? [],
  }))
}

/** Methods that have the same audience. */
export function rpcGroups(all: Ability[]): { lxm: string[]; aud: string }[] {
  return [...groupBy(on('rpc', all), ({ aud }) => aud)].map(([aud, own]) => ({
    lxm: own.map(({ lxm }) => lxm).sort(),
    aud,
  }))
}

/** A short scope string that allows exactly these. */
export function smallestScope(abilities: Ability[]): string {
  const all = essential([...new Map(abilities.map((one) => [tokenOf(one), one])).values()])
  const plain = (resource: Ability['resource']): string[] => on(resource, all).map(tokenOf).sort()
  const accept = on('blob', all).map((blob) => blob.accept)
  return [
    ...plain('static'),
    ...plain('include'),
    ...repoGroups(all).map(({ collection, action }) =>
      shorter('repo', { collection, action: action.length < REPO_ACTIONS.length ? action : [] }),
    ),
    ...rpcGroups(all).map(({ lxm, aud }) => shorter('rpc', { lxm, aud: [aud] })),
    ...(accept.length > 0 ? [shorter('blob', { accept: accept.sort() })] : []),
    ...plain('account'),
    ...plain('identity'),
  ].join(' ')
}

/** One token with a list, or one token for each item. */
function shorter(resource: 'repo' | 'rpc' | 'blob', fields: Fields): string {
  const key = POSITIONAL[resource]
  const together = formatToken(resource, fields)
  const apart = (fields[key] ?? [])
    .map((item) => formatToken(resource, { ...fields, [key]: [item] }))
    .join(' ')
  return apart.length <= together.length ? apart : together
}
