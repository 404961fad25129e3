import type {
  Correction,
  History,
  InputFile,
  Overview,
  Play,
  SkippedRow,
  StoredPlay,
} from '@aloft/listening-history'
import type { Mode, Options } from './job.js'

export const SKIPS_SHOWN = 1000

export interface Request {
  mode: Mode
  files: InputFile[]
  options: Options
  account?: { did: string; pds: string }
  /** What the import that is to be undone sent. */
  paths: string[]
}

export interface PreparedImport {
  mode: 'import'
  history: Omit<History, 'plays' | 'mistakes'>
  plays: number
  missing: Play[]
  overview: Overview
  fingerprint: string
  /** How many records the repo has under the old name. */
  alpha: number
  /** How many records an earlier import of these files published wrongly. */
  wrong: number
  hasLimits: boolean
  skippedRows: SkippedRow[]
  skippedFile: Blob
}

export type Prepared =
  | PreparedImport
  | { mode: 'correct'; corrections: Correction[] }
  | { mode: Exclude<Mode, 'import' | 'correct'>; records: StoredPlay[] }

export type Reply = { status: string } | { prepared: Prepared } | { error: string }
