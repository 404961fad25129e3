import type { Answer, Declaration } from '@aloft/api'
import { type ReactNode, useState } from 'react'
import { Button, Loaded } from '../ui/index.js'
import { type ReadOptions, useRead } from './hooks.js'

type PagedProps<R extends Declaration> = ReadOptions<R> & {
  route: R
  children(page: Answer<R>): ReactNode
}

/** A list that the server gives a page at a time. Give it a `key` that changes with `query`. */
export function Paged<R extends Declaration>({
  route,
  children,
  ...options
}: PagedProps<R>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const query = { ...(options as { query?: object }).query, cursor: cursors.at(-1) }
  const page = useRead<R>(route, ...([{ ...options, query, keep: true }] as never))
  const next = page.isPlaceholderData
    ? undefined
    : (page.data as { cursor?: string | number } | undefined)?.cursor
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
              onClick={() => setCursors([...cursors, String(next)])}
            >
              Next
            </Button>
          </div>
        </div>
      )}
    </>
  )
}
