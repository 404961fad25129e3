import type { Answer, Input } from '@aloft/api'
import { type ReactNode, useState } from 'react'
import type { z } from 'zod'
import { Button, Loaded } from '../ui/index.js'
import { type ReadRoute, type Refresh, useRead } from './hooks.js'

type WithCursor = z.ZodType<unknown, { cursor?: string }>

/** A route that takes a `cursor`, and answers with that of the next page. */
type PagedRoute = ReadRoute & { query: WithCursor; output: WithCursor }

type PagedProps<R extends PagedRoute> = Input<R> &
  Pick<Refresh<Answer<R>>, 'every'> & {
    route: R
    children(page: Answer<R>): ReactNode
  }

/** A list that the server gives a page at a time. Give it a `key` that changes with `query`. */
export function Paged<R extends PagedRoute>(props: PagedProps<R>): ReactNode
export function Paged({ route, query, children, ...options }: PagedProps<PagedRoute>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const cursor = cursors.at(-1)
  const page = useRead(route, { ...options, query: { ...query, cursor }, keep: true })
  const next = page.isPlaceholderData ? undefined : page.data?.cursor
  return (
    <>
      <Loaded query={page}>{children}</Loaded>
      {(next || cursors.length > 0) && (
        <div className="row spread">
          <span className="muted small">Page {cursors.length + 1}</span>
          <div className="row">
            <Button
              size="small"
              disabled={cursors.length === 0}
              onClick={() => setCursors(cursors.slice(0, -1))}
            >
              Previous
            </Button>
            <Button
              size="small"
              disabled={!next}
              onClick={() => next && setCursors([...cursors, next])}
            >
              Next
            </Button>
          </div>
        </div>
      )}
    </>
  )
}
