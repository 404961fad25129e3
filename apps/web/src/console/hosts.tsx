import { relay } from '@aloft/api/relay'
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { dropsOf, HostBadge, type HostReport } from '../network/host-facts.js'
import {
  Ask,
  Card,
  Empty,
  Field,
  formatCount,
  formatDuration,
  Loaded,
  Select,
  Table,
  useRowDialog,
} from '../ui/index.js'
import { ManageHost } from './manage-host.js'

const FILTERS: Record<string, (host: HostReport) => boolean> = {
  'All hosts': () => true,
  'With problems': ({ problems }) => problems.length > 0,
  Active: ({ status }) => status === 'active',
  Idle: ({ status }) => status === 'idle',
  Offline: ({ status }) => status === 'offline',
  Banned: ({ status }) => status === 'banned',
}

function nameOf({ hostname }: HostReport): string {
  return hostname
}

function dropCount({ drops }: HostReport): number {
  return Object.values(drops).reduce((sum, count) => sum + count, 0)
}

export function Hosts(): ReactNode {
  const list = useRead(relay.hosts, {
    every: (data) => ((data?.hosts.length ?? 0) > 500 ? 15_000 : 3000),
  })
  const [typed, setTyped] = useState('')
  const [filter, setFilter] = useState('All hosts')
  const search = useDeferredValue(typed.trim().toLowerCase())
  const all = list.data?.hosts
  const rows = useMemo(
    () => all?.filter((host) => host.hostname.includes(search) && FILTERS[filter]?.(host)) ?? [],
    [all, search, filter],
  )
  const manage = useRowDialog(all ?? [], {
    verb: 'Manage',
    rowKey: nameOf,
    name: nameOf,
    content: (host) => <ManageHost host={host} />,
  })
  const add = (
    <Ask
      label="Add host"
      title="Crawl a host"
      action={(value) => api.call(relay.addHost, { body: { hostname: value('hostname').trim() } })}
      done="The relay is connecting to it."
    >
      <Field
        label="Hostname"
        name="hostname"
        placeholder="pds.example.com"
        inputMode="url"
        required
      />
    </Ask>
  )
  return (
    <Card
      title="Hosts"
      description="Events and drops are counted from the relay's last start."
      actions={add}
    >
      <div className="row fields">
        <Field
          label="Find a host"
          type="search"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Select label="Show" value={filter} onChange={({ target }) => setFilter(target.value)}>
          {Object.keys(FILTERS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </div>
      <Loaded query={list}>
        {({ hosts }) => (
          <Table
            label="Hosts"
            rows={rows}
            filter={`${filter} ${search}`}
            rowKey={nameOf}
            empty={
              <Empty title={hosts.length === 0 ? 'No hosts yet' : 'No host matches'}>
                {hosts.length === 0
                  ? 'Add one, or wait for one to ask to be crawled.'
                  : 'Try a shorter name, or show all hosts.'}
              </Empty>
            }
            columns={[
              {
                header: 'Host',
                cell: nameOf,
                sortBy: nameOf,
              },
              {
                header: 'Status',
                cell: (host) => <HostBadge host={host} />,
                sortBy: ({ status, heard }) => `${status} ${heard}`,
              },
              {
                header: 'Drops',
                cell: (host) => (
                  <span className="muted">{dropsOf(host).slice(0, 2).join(', ') || 'None'}</span>
                ),
                sortBy: (host) => -dropCount(host),
              },
              {
                header: 'Lag',
                right: true,
                cell: ({ lagMs }) => (lagMs === undefined ? '–' : formatDuration(lagMs)),
                sortBy: ({ lagMs }) => lagMs ?? -1,
              },
              {
                header: 'Events',
                right: true,
                cell: ({ eventsSeen }) => formatCount(eventsSeen),
                sortBy: ({ eventsSeen }) => eventsSeen,
              },
              {
                header: 'Accounts',
                right: true,
                cell: (host) =>
                  `${formatCount(host.accountCount)} of ${formatCount(host.accountLimit)}`,
                sortBy: ({ accountCount }) => accountCount,
              },
              { header: '', cell: manage.button },
            ]}
          />
        )}
      </Loaded>
      {manage.dialog}
    </Card>
  )
}
