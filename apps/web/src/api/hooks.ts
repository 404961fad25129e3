import type { Answer, ArgsOf, Declaration, Input } from '@aloft/api'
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
import { get, withQuery } from './client.js'

export interface GetOptions<T> {
  query?: Record<string, string | undefined>
  /** Milliseconds between refreshes, while the tab is in view. */
  every?: number | ((data: T | undefined) => number | false)
  enabled?: boolean
  /** Shows the last answer while that for a new `query` is on its way. */
  keep?: boolean
}

export function useGet<T>(
  path: string,
  { query, every, enabled, keep }: GetOptions<T> = {},
): UseQueryResult<T> {
  const url = withQuery(path, query)
  return useQuery<T>({
    queryKey: [url],
    queryFn: () => get(url),
    enabled,
    placeholderData: keep ? keepPreviousData : undefined,
    refetchInterval: typeof every === 'function' ? ({ state }) => every(state.data) : every,
  })
}

export type ReadOptions<R extends Declaration> = Input<R> & {
  /** Milliseconds between refreshes, while the tab is in view. */
  every?: number | ((data: Answer<R> | undefined) => number | false)
  enabled?: boolean
  /** Shows the last answer while that for a new `query` is on its way. */
  keep?: boolean
}

/** A route's answer, kept fresh. */
export function useRead<R extends Declaration>(
  route: R,
  ...[options]: ArgsOf<ReadOptions<R>>
): UseQueryResult<Answer<R>> {
  const { every, enabled, keep, ...input } = (options ?? {}) as ReadOptions<R>
  return useQuery<Answer<R>>({
    queryKey: [route.path, 'service' in route && route.service, input],
    queryFn: () => api.call<Declaration>(route, input as object) as Promise<Answer<R>>,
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
