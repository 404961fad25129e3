import { AnswerError, ForbiddenAddressError } from '@aloft/network'
import { backoffMs } from '@aloft/pacing'

const FIRST_RETRY_MS = 250

/** The host has asked us to wait. */
export class PausedError extends Error {
  override name = 'PausedError'

  constructor(
    host: string,
    readonly waitMs: number,
  ) {
    super(`${host} has asked for a pause`)
  }
}

/** Asking again would not help. */
export class DeadEndError extends Error {
  override name = 'DeadEndError'
}

export interface Patience {
  /** Tries of a request that is answered with a 500, or with nonsense. */
  error: number
  /** Tries while the host is unreachable or overloaded. */
  outage: number
  slowestMs: number
}

export interface Retry {
  attempts: number
  /** Absent if there is to be no retry. */
  waitMs?: number
}

/** What follows from a failure after `attempts` earlier ones. A pause does not count as one. */
export function retryOf(error: unknown, attempts: number, patience: Patience): Retry {
  if (error instanceof PausedError) return { attempts, waitMs: error.waitMs }
  const isError = error instanceof AnswerError && [200, 500].includes(error.status)
  const tries = isRefusal(error) ? 1 : isError ? patience.error : patience.outage
  const waitMs = backoffMs({ firstMs: FIRST_RETRY_MS, longestMs: patience.slowestMs }, attempts + 1)
  return { attempts: attempts + 1, waitMs: attempts + 1 < tries ? waitMs : undefined }
}

export function isRefusal(error: unknown): boolean {
  if (error instanceof AnswerError) return !error.isPassing && error.status !== 200
  return error instanceof DeadEndError || error instanceof ForbiddenAddressError
}

export async function unlessRefused<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer
  } catch (error) {
    if (isRefusal(error)) return undefined
    throw error
  }
}

/**
 * Whether this is how a host might answer a method that it lacks. The reference PDS tries to pass
 * such a call on, and so asks for a login (401) or finds no service to pass it to (400).
 */
export function mayLackMethod(error: unknown): boolean {
  return error instanceof AnswerError && [400, 401, 404, 405, 501].includes(error.status)
}
