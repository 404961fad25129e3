import { handleOf, type IdentityState, pdsOf } from './operations.js'

/** One part of an identity, before and after a change. Null means that it is absent. */
export interface Difference {
  part: string
  before: string | null
  after: string | null
}

/**
 * An identity after a move to a host that recommends `wanted`. It keeps every alias, key and
 * service but the handle and those that `oldHost` names. The caller ranks the rotation keys.
 */
export function afterMove(
  current: IdentityState,
  wanted: IdentityState,
  rotationKeys: string[],
  oldHost?: IdentityState,
): IdentityState {
  const oldHandle = `at://${handleOf(current)}`
  const aliases = current.alsoKnownAs.filter((alias) => alias !== oldHandle)
  return {
    rotationKeys,
    alsoKnownAs: [...new Set([...wanted.alsoKnownAs, ...aliases])],
    verificationMethods: {
      ...without(current.verificationMethods, oldHost?.verificationMethods),
      ...wanted.verificationMethods,
    },
    services: { ...without(current.services, oldHost?.services), ...wanted.services },
  }
}

function without<T>(entries: Record<string, T>, others: object = {}): Record<string, T> {
  return Object.fromEntries(Object.entries(entries).filter(([id]) => !Object.hasOwn(others, id)))
}

/** Every part of two states side by side, changed or not. `keyNames` says whose a rotation key is. */
export function compare(
  before: IdentityState,
  after: IdentityState,
  keyNames: Record<string, string> = {},
): Difference[] {
  const row = (part: string, read: (state: IdentityState) => string | undefined): Difference => ({
    part,
    before: read(before) ?? null,
    after: read(after) ?? null,
  })
  const union = (list: (state: IdentityState) => string[]): string[] => [
    ...new Set([...list(after), ...list(before)]),
  ]
  const otherAliases = (state: IdentityState): string[] =>
    state.alsoKnownAs.filter((alias) => alias !== `at://${handleOf(state)}`)
  return [
    row('Handle', handleOf),
    row('PDS', pdsOf),
    ...union(otherAliases).map((alias) =>
      row('Alias', (state) => otherAliases(state).find((each) => each === alias)),
    ),
    ...union(({ verificationMethods }) => Object.keys(verificationMethods)).map((id) =>
      row(id === 'atproto' ? 'Signing key' : `Key ${id}`, (state) => state.verificationMethods[id]),
    ),
    ...union(({ services }) => Object.keys(services))
      .filter((id) => id !== 'atproto_pds')
      .map((id) => row(`Service ${id}`, ({ services }) => services[id]?.endpoint)),
    ...union(({ rotationKeys }) => rotationKeys).map((key) =>
      row(keyNames[key] ?? 'Rotation key', ({ rotationKeys }) =>
        rotationKeys.includes(key) ? `${key} (rank ${rotationKeys.indexOf(key) + 1})` : undefined,
      ),
    ),
  ]
}

export function isChanged({ before, after }: Difference): boolean {
  return before !== after
}

/** One line of plain text. Strangers can write an identity, so control characters are replaced. */
export function describeDifference({ part, before, after }: Difference): string {
  const change =
    before === after
      ? `${after} is kept`
      : before && after
        ? `${before} becomes ${after}`
        : `${before ?? after} is ${before ? 'removed' : 'added'}`
  return `${part}: ${change}`.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, ' ')
}
