import { indexer } from '@aloft/api/indexer'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import { formatCount, Loaded, Stat } from '../ui/index.js'

export function IndexTotals(): ReactNode {
  return (
    <Loaded query={useRead(indexer.status, { every: 3000 })}>
      {({ connected, lagSeconds, collections, pairs, checks }) => (
        <div className="columns narrow">
          <Stat label="Collections" value={formatCount(collections)} />
          <Stat label="Index entries" value={formatCount(pairs)} />
          <Stat
            label="Behind the relay"
            value={connected ? `${formatCount(lagSeconds)} s` : 'Not connected'}
          />
          <Stat label="Repos to check" value={formatCount(checks.waiting)}>
            {checks.failed > 0 && `${formatCount(checks.failed)} could not be checked`}
          </Stat>
        </div>
      )}
    </Loaded>
  )
}
