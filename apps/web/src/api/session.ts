import type { Answer, Wire } from '@aloft/api'
import type { user } from '@aloft/api/gateway'
import { gateway } from '@aloft/api/gateway'
import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { api } from './api.js'
import { useRead } from './hooks.js'

export type User = Wire<typeof user>

export const SESSION_KEY = ['session']

/** `null` when nobody is signed in. */
export function useUser(): UseQueryResult<User | null> {
  return useQuery({
    queryKey: SESSION_KEY,
    queryFn: async () => (await api.call(gateway.session))?.user ?? null,
    staleTime: 60_000,
  })
}

/** Someone who signed up with a handle has a placeholder, until they give an address. */
export function emailOf({ email }: Pick<User, 'email'>): string | undefined {
  return email.endsWith('.invalid') ? undefined : email
}

export function nameOf(user: Pick<User, 'name' | 'email'>): string {
  return emailOf(user) ?? user.name
}

export function useIsOperator(enabled = true): UseQueryResult<Answer<typeof gateway.isOperator>> {
  return useRead(gateway.isOperator, { enabled })
}
