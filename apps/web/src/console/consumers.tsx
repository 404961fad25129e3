import { relay } from '@aloft/api/relay'
import type { ReactNode } from 'react'
import { Paged } from '../api/paged.js'
import { Card, Empty, formatAgo, formatBytes, formatCount, Table } from '../ui/index.js'

export function Consumers(): ReactNode {
  return (
    <Card title="Consumers" description="Those furthest behind come first.">
      <Paged route={relay.consumersByLag} query={{ limit: 25 }} every={3000}>
        {({ consumers }) => (
          <Table
            label="Consumers"
            rows={consumers}
            rowKey={({ id }) => id}
            empty={
              <Empty title="Nobody is reading the firehose">
                Try it with <code>aloft tail</code>.
              </Empty>
            }
            columns={[
              { header: 'Client', cell: ({ user_agent }) => user_agent || 'Unnamed' },
              { header: 'IP address', cell: ({ remote_addr }) => remote_addr },
              {
                header: 'Connected',
                cell: ({ connected_at }) => formatAgo(connected_at),
              },
              {
                header: 'Events',
                right: true,
                cell: ({ events_consumed }) => formatCount(events_consumed),
              },
              {
                header: 'Behind',
                right: true,
                cell: ({ bytes_behind }) => formatBytes(bytes_behind),
              },
            ]}
          />
        )}
      </Paged>
    </Card>
  )
}
