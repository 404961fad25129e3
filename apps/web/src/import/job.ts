import {
  type Collection,
  type DateOrder,
  DEFAULT_MIN_SECONDS,
  PLAY_COLLECTION,
} from '@aloft/listening-history'

export const STEPS = ['Mode', 'Sign in', 'Files', 'Options', 'Run'] as const
export type Step = (typeof STEPS)[number]
export type Mode = 'import' | 'correct' | 'deduplicate' | 'migrate' | 'undo'

export interface Options {
  /** `YYYY-MM-DD`, or empty. */
  since: string
  until: string
  minSeconds: number
  includePrivate: boolean
  newestFirst: boolean
  withoutMbids: boolean
  collection: Collection
  dailyCap?: number
  encoding?: string
  dateOrder?: DateOrder
  timeZone?: string
}

/** Everything that has been chosen but the files. It outlasts a reload. */
export interface Job {
  version: 1
  step: Step
  mode: Mode
  options: Options
  /** The account that an import is being written to. Set, it goes on by itself after a reload. */
  runningFor?: string
}

export const NEW_JOB: Job = {
  version: 1,
  step: 'Mode',
  mode: 'import',
  options: {
    since: '',
    until: '',
    minSeconds: DEFAULT_MIN_SECONDS,
    includePrivate: false,
    newestFirst: false,
    withoutMbids: false,
    collection: PLAY_COLLECTION,
  },
}

export function readsFiles(mode: Mode): boolean {
  return mode === 'import' || mode === 'correct'
}

export function stepsOf(mode: Mode): Step[] {
  return readsFiles(mode) ? [...STEPS] : ['Mode', 'Sign in', 'Run']
}

/** An error and its causes, with the terminal's flags put as this page has them. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const message = error.message.replace(/\(--[^)]+\)|--date-order/g, '(see Options)')
  return error.cause ? `${message}: ${explain(error.cause)}` : message
}
