import { relay } from '@aloft/api/relay'
import type { ReactNode } from 'react'
import { useRead } from '../api/hooks.js'
import { Card, Chart, formatCount, Loaded, Stat } from '../ui/index.js'

const AVERAGED_SECONDS = 10

export function RelayPulse(): ReactNode {
  return (
    <Loaded query={useRead(relay.stats, { every: 2000 })}>
      {({ eventsPerSecond, hosts, accounts, consumers, seq }) => (
        <>
          <div className="columns narrow">
            <Stat
              label="Events a second"
              value={formatCount(
                eventsPerSecond.slice(-AVERAGED_SECONDS).reduce((sum, count) => sum + count, 0) /
                  AVERAGED_SECONDS,
              )}
            >
              {formatCount(seq)} in all
            </Stat>
            <Stat label="Hosts connected" value={formatCount(hosts.connected)}>
              of {formatCount(hosts.total)} known
            </Stat>
            <Stat label="Accounts" value={formatCount(accounts)}>
              on the known hosts
            </Stat>
            <Stat label="Consumers" value={formatCount(consumers)}>
              reading the firehose
            </Stat>
          </div>
          <Card title="Events each second">
            <Chart
              label="Events each second"
              points={eventsPerSecond.map((value, index) => ({
                value,
                label: secondsAgo(eventsPerSecond.length - 1 - index),
              }))}
            />
          </Card>
        </>
      )}
    </Loaded>
  )
}

function secondsAgo(seconds: number): string {
  return seconds === 0
    ? 'Now'
    : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} ago`
}
