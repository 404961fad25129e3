import type { Answer, ArgsOf, Input, Route } from '@aloft/api'
import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { toast } from '../ui/index.js'
import { api } from './api.js'

/** A route that only reads. */
export type ReadRoute = Route & { method: 'GET' }

export interface Refresh<Data> {
  /** Milliseconds between refreshes, while the tab is in view. */
  every?: number | ((data: Data | undefined) => number | false)
  enabled?: boolean
  /** Shows the last answer while that for a new `query` is on its way. */
  keep?: boolean
}

/** Every answer of a route is cached under this key. */
export function keyOf({ service, path }: Route): string[] {
  return [service, path]
}

/** A route's answer, kept fresh. */
export function useRead<R extends ReadRoute>(
  route: R,
  ...options: ArgsOf<Input<R> & Refresh<Answer<R>>>
): UseQueryResult<Answer<R>>
export function useRead(
  route: ReadRoute,
  { every, enabled, keep, ...input }: Refresh<unknown> = {},
): UseQueryResult<unknown> {
  return useQuery<unknown>({
    queryKey: [...keyOf(route), input],
    queryFn: () => api.call(route, input),
    enabled,
    placeholderData: keep ? keepPreviousData : undefined,
    refetchInterval: typeof every === 'function' ? ({ state }) => every(state.data) : every,
  })
}

/** A change, after which the page's data is read again. The caller shows its `error`. */
export function useChange<Result, Given = void>(
  change: (input: Given) => Promise<Result>,
  done?: string,
): UseMutationResult<Result, Error, Given> {
  const queries = useQueryClient()
  return useMutation({
    mutationFn: change,
    onSuccess() {
      if (done) toast(done)
      void queries.invalidateQueries()
    },
  })
}

/** `value`, once it has stopped changing. */
export function useSettled<T>(value: T, ms = 300): T {
  const [settled, setSettled] = useState(value)
  useEffect(() => {
    const timer = setTimeout(setSettled, ms, value)
    return () => clearTimeout(timer)
  }, [value, ms])
  return settled
}
