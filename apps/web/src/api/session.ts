import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { get } from './client.js'
import { useGet } from './hooks.js'

export interface User {
  id: string
  name: string
  email: string
  emailVerified: boolean
}

export const SESSION_KEY = ['session']
export const ROLE_PATH = '/api/operator'

/** `null` when nobody is signed in. */
export function useUser(): UseQueryResult<User | null> {
  return useQuery({
    queryKey: SESSION_KEY,
    queryFn: async () => (await get<{ user: User } | null>('/api/auth/get-session'))?.user ?? null,
    staleTime: 60_000,
  })
}

/** Someone who signed up with a handle has a placeholder, until they give an address. */
export function emailOf({ email }: Pick<User, 'email'>): string | undefined {
  return email.endsWith('.invalid') ? undefined : email
}

export function useIsOperator(enabled = true): UseQueryResult<{ operator: boolean }> {
  return useGet(ROLE_PATH, { enabled })
}
