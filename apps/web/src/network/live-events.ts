import type { Wire } from '@aloft/api'
import type { streamFilter, streamMessage } from '@aloft/api/gateway'
import { gateway } from '@aloft/api/gateway'
import type { JetstreamEvent } from '@aloft/api/relay'
import { type Backoff, backoffMs } from '@aloft/pacing'
import { useEffect, useState } from 'react'
import { api } from '../api/api.js'

const KEPT_EVENTS = 50
const DRAW_EVERY_MS = 250
const RECONNECT: Backoff = { firstMs: 1000, longestMs: 15_000 }

export type Filter = Wire<typeof streamFilter>

export type Connection = 'connecting' | 'live' | 'lost' | 'paused'

/** The newest events that match, newest first. It reconnects by itself. */
export function useLiveEvents(
  filter: Filter,
  paused: boolean,
): { events: JetstreamEvent[]; connection: Connection } {
  const url = api.urlOf(gateway.stream, { query: filter })
  const [shown, setShown] = useState<{ url: string; events: JetstreamEvent[] }>()
  const [connection, setConnection] = useState<Connection>('connecting')

  useEffect(() => {
    if (paused) return
    let arrived: JetstreamEvent[] = []
    let socket: WebSocket
    let retry: ReturnType<typeof setTimeout>
    let failures = 0

    function connect(): void {
      socket = new WebSocket(location.origin.replace('http', 'ws') + url)
      socket.onmessage = ({ data }) => {
        const event: Wire<typeof streamMessage> = JSON.parse(data)
        failures = 0
        if (event.kind === 'live') setConnection('live')
        else arrived = [event, ...arrived.slice(0, KEPT_EVENTS)]
      }
      socket.onclose = () => {
        setConnection('lost')
        retry = setTimeout(connect, backoffMs(RECONNECT, ++failures))
      }
    }

    const draw = setInterval(() => {
      const fresh = arrived
      arrived = []
      if (fresh.length > 0)
        setShown((last) => ({
          url,
          events: [...fresh, ...(last?.url === url ? last.events : [])].slice(0, KEPT_EVENTS),
        }))
    }, DRAW_EVERY_MS)
    setConnection('connecting')
    connect()
    return () => {
      clearInterval(draw)
      clearTimeout(retry)
      socket.onclose = null
      socket.close()
    }
  }, [url, paused])

  return {
    events: shown?.url === url ? shown.events : [],
    connection: paused ? 'paused' : connection,
  }
}
