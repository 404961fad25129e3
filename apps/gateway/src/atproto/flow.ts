import { type accountAction, gateway } from '@aloft/api/gateway'
import type { z } from 'zod'

export const CALLBACK_PATH = gateway.oauthCallback.path
export const FLOW_LIFETIME_MS = 15 * 60_000

export type Action = z.output<typeof accountAction>

/** One trip to a consent page and back. */
export interface Flow {
  /** Also in a cookie, so that only the browser that set out can arrive. */
  nonce: string
  origin: string
  returnTo: string
  /** Absent when signing in. */
  customerId?: string
  /** Present when asking for the permission that this needs. */
  action?: Action
}

export type Failure = 'denied' | 'expired' | 'taken' | 'wrong_account' | 'not_granted' | 'failed'

/** Where the browser goes after a failure, which the page there explains. */
export function failureUrl(failure: Failure, flow?: Flow): string {
  const url = new URL(flow?.customerId ? flow.returnTo : '/login', 'http://gateway')
  url.searchParams.set('atproto_error', failure)
  if (flow && !flow.customerId) url.searchParams.set('next', flow.returnTo)
  return (flow?.origin ?? '') + url.pathname + url.search + url.hash
}
