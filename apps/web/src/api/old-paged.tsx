import { type ReactNode, useState } from 'react'
import { Button, Loaded } from '../ui/index.js'
import { type GetOptions, useGet } from './hooks.js'

interface PagedProps<T> extends Pick<GetOptions<T>, 'query' | 'every'> {
  path: string
  children(page: T): ReactNode
}

/** A list that the server gives a page at a time. Give it a `key` that changes with `query`. */
export function Paged<T extends { cursor?: string | number }>({
  path,
  query,
  every,
  children,
}: PagedProps<T>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([])
  const page = useGet<T>(path, { query: { ...query, cursor: cursors.at(-1) }, every, keep: true })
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
