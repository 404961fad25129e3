import { indexer } from '@aloft/api/indexer'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import { Card, Empty, formatCount, Loaded, Progress } from '../ui/index.js'

export function Collections({ onChoose }: { onChoose(collection: string): void }): ReactNode {
  const ranking = useRead(indexer.collections, {
    query: { sort: 'repos', limit: 20 },
    every: 10_000,
  })
  return (
    <Card title="Collections" description="By how many repos hold them. Choose one to watch it.">
      <Loaded query={ranking}>
        {({ collections }) =>
          collections.length === 0 ? (
            <Empty title="Nothing is indexed yet">
              A collection shows here once a repo holds a record of it.
            </Empty>
          ) : (
            <ol className="ranking plain stack">
              {collections.map(({ collection, repos }) => (
                <li key={collection}>
                  <button type="button" className="mono" onClick={() => onChoose(collection)}>
                    {collection}
                  </button>
                  <span className="muted">{formatCount(repos)}</span>
                  <Progress
                    label={`Repos with ${collection}`}
                    value={repos}
                    max={collections[0]?.repos ?? repos}
                  />
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
    </Card>
  )
}
