import { streamFilter } from '@aloft/api/gateway'
import type { JetstreamEvent } from '@aloft/api/relay'
import { Pause, Play } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useSettled } from '../api/hooks.js'
import { ProfileLink } from '../social/links.js'
import {
  Badge,
  Button,
  Card,
  Empty,
  Field,
  humanize,
  type Looks,
  Select,
  StatusBadge,
  type Tone,
} from '../ui/index.js'
import { type Connection, type Filter, useLiveEvents } from './live-events.js'

const CONNECTION: Looks<Connection> = {
  connecting: ['neutral', 'Connecting'],
  live: ['success', 'Live'],
  lost: ['warning', 'Reconnecting'],
  paused: ['neutral', 'Paused'],
}
const ACTIONS: Record<string, Tone> = {
  create: 'success',
  update: 'info',
  delete: 'danger',
  identity: 'neutral',
  account: 'neutral',
}

export function Firehose({
  collection,
  onCollection,
}: {
  collection: string
  onCollection(collection: string): void
}): ReactNode {
  const [did, setDid] = useState('')
  const [action, setAction] = useState<Filter['action']>()
  const [paused, setPaused] = useState(false)
  const filter = {
    collection: useSettled(collection.trim().replace(/\*$/, '')),
    did: useSettled(did.trim()),
    action,
  }
  const { events, connection } = useLiveEvents(filter, paused)
  return (
    <Card
      title="Firehose"
      description="Verified events as they arrive, up to 20 a second."
      actions={
        <>
          <StatusBadge status={connection} looks={CONNECTION} />
          <Button size="small" onClick={() => setPaused(!paused)}>
            {paused ? (
              <>
                <Play /> Resume
              </>
            ) : (
              <>
                <Pause /> Pause
              </>
            )}
          </Button>
        </>
      }
    >
      <div className="row fields">
        <Field
          label="Collection"
          placeholder="app.bsky.feed."
          maxLength={320}
          value={collection}
          onChange={({ target }) => onCollection(target.value)}
        />
        <Field
          label="DID"
          placeholder="did:plc:…"
          maxLength={2048}
          value={did}
          onChange={({ target }) => setDid(target.value)}
        />
        <Select
          label="Kind"
          value={action ?? ''}
          onChange={({ target }) =>
            setAction(streamFilter.shape.action.safeParse(target.value).data)
          }
        >
          <option value="">Everything</option>
          {Object.keys(ACTIONS).map((each) => (
            <option key={each} value={each}>
              {humanize(each)}
            </option>
          ))}
        </Select>
      </div>
      {events.length === 0 ? (
        <Empty title={connection === 'lost' ? 'The relay is not answering' : 'Waiting for events'}>
          {connection === 'lost'
            ? 'This page keeps trying.'
            : Object.values(filter).some(Boolean)
              ? 'None has matched yet. Clear a filter to see more.'
              : 'They show here as soon as anyone on a connected host writes something.'}
        </Empty>
      ) : (
        <ol className="events plain list" aria-label="Events">
          {events.map((event) => (
            <Event key={event.time_us} {...event} />
          ))}
        </ol>
      )}
    </Card>
  )
}

function Event({ did, time_us, kind, commit, identity, account }: JetstreamEvent): ReactNode {
  const action = commit?.operation ?? kind
  const subject =
    commit?.collection ??
    identity?.handle ??
    (account && (account.active ? 'active' : account.status))
  return (
    <li>
      <div className="event-line">
        <Badge tone={ACTIONS[action]}>{humanize(action)}</Badge>
        <code>{subject}</code>
        <time className="muted small">{new Date(time_us / 1000).toLocaleTimeString()}</time>
      </div>
      {commit?.record !== undefined && <Preview record={commit.record} />}
      <span className="mono small">
        <ProfileLink subject={did}>{did}</ProfileLink>
      </span>
    </li>
  )
}

/** A record may hold anything at all. */
function Preview({ record }: { record: unknown }): ReactNode {
  const { text, $type: _, ...rest } = Object(record)
  if (typeof text === 'string' && text) return <p dir="auto">{text.slice(0, 300)}</p>
  return <p className="mono muted nowrap">{JSON.stringify(rest).slice(0, 300)}</p>
}
