import { ApiClient } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import WebSocket from 'ws'

export interface FirehoseEvent {
  did: string
  time_us: number
  kind: 'commit' | 'identity' | 'account'
  commit?: {
    rev: string
    operation: 'create' | 'update' | 'delete'
    collection: string
    rkey: string
    cid?: string
    record?: Record<string, unknown>
  }
  identity?: { handle?: string }
  account?: { active: boolean; status?: string }
}

type Commit = NonNullable<FirehoseEvent['commit']>
type Fields = Pick<FirehoseEvent, 'did' | 'kind'> &
  Pick<Commit, 'operation' | 'collection' | 'rkey'> & { uri: string }

/** Every field that is given has to match. */
export type EventFilter = Partial<Fields> | ((event: FirehoseEvent) => boolean)

function matches(filter: EventFilter, event: FirehoseEvent): boolean {
  if (typeof filter === 'function') return filter(event)
  const { did, kind, commit } = event
  const uri = commit && `at://${did}/${commit.collection}/${commit.rkey}`
  const fields: Record<string, unknown> = { did, kind, uri, ...commit }
  return Object.entries(filter).every(
    ([name, value]) => value === undefined || fields[name] === value,
  )
}

/** Reads the relay's Jetstream from its beginning. */
export function firstEvent(
  url: string,
  filter: EventFilter,
  timeoutMs: number,
): Promise<FirehoseEvent> {
  const socket = new WebSocket(
    new ApiClient({ url }).urlOf(relay.jetstream, { query: { cursor: '1' } }),
  )
  const wanted = typeof filter === 'function' ? String(filter) : JSON.stringify(filter)
  let seen = 0
  let timer: NodeJS.Timeout
  return new Promise<FirehoseEvent>((resolve, reject) => {
    const fail = (why: string): void =>
      reject(new Error(`None of ${seen} events matched ${wanted} ${why}.`))
    timer = setTimeout(fail, timeoutMs, `within ${timeoutMs} ms`)
    socket.on('error', reject).on('close', () => fail('before the relay closed the stream'))
    socket.on('message', (data) => {
      seen++
      try {
        const event: FirehoseEvent = JSON.parse(String(data))
        if (matches(filter, event)) resolve(event)
      } catch (error) {
        reject(error)
      }
    })
  }).finally(() => {
    clearTimeout(timer)
    socket.terminate()
  })
}
