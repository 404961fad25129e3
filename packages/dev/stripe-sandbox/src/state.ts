import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import type { StripeObject } from './objects.js'
import { type AccountSettings, settingsForm } from './settings.js'
import { objectsOfV1, objectsOfV2 } from './upgrades.js'

export interface LoggedEvent {
  id: string
  type: string
  created: number
  data: { object: object }
}

export interface State {
  version: 3
  /** How far the clock is ahead of real time, in seconds. */
  ahead: number
  settings: AccountSettings
  /** By id, oldest first. */
  objects: Record<string, StripeObject>
  /** Events that the endpoint has not accepted yet, as JSON. */
  undelivered: string[]
  /** The newest events, oldest first. */
  events: LoggedEvent[]
}

export function readState(file: string): State {
  const empty: State = {
    version: 3,
    ahead: 0,
    settings: settingsForm.parse({}),
    objects: {},
    undelivered: [],
    events: [],
  }
  const stored = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : empty
  if (stored.version === 3) return stored
  if (stored.version !== 1 && stored.version !== 2)
    throw new Error(`${file} was written by a later release`)
  const objects = objectsOfV2(
    stored.version === 1 ? objectsOfV1(stored.checkouts) : Object.values(stored.objects),
  )
  return {
    ...empty,
    ahead: stored.ahead ?? 0,
    objects: Object.fromEntries(objects.map((object) => [object.id, object])),
    undelivered: stored.undelivered,
  }
}

export function writeState(file: string, state: State): void {
  writeFileSync(`${file}.new`, JSON.stringify(state), { mode: 0o600 })
  renameSync(`${file}.new`, file)
}
