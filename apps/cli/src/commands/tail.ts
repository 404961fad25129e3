import { describeError, onStopRequest } from '@aloft/processes'
import { lexToJson } from '@atproto/api'
import type { Event } from '@atproto/sync'
import { followVerified } from '../firehose/verified.js'
import { askStatus, requireNetwork } from '../network/control.js'

export interface TailOptions {
  data: string
  plc?: string
  cursor?: number
  limit?: number
  json?: boolean
}

export async function tail(named: string | undefined, options: TailOptions): Promise<void> {
  const local = await (named ? askStatus : requireNetwork)(options.data)
  const relay = named ?? local?.urls.relay
  if (!relay) throw new Error('The local network has no relay. Name one: aloft tail URL')
  const isLocal = relay.split('://').at(-1) === local?.urls.relay?.split('://').at(-1)
  const plcUrl = options.plc ?? (isLocal ? local?.urls.plc : process.env.PLC_URL)
  if (!plcUrl)
    throw new Error(
      'Name the directory that holds the keys, with --plc or PLC_URL. The public network uses https://plc.directory.',
    )

  const quit = (): void => void process.stdout.write('', () => process.exit(0))
  onStopRequest(quit)
  process.stdout.on('error', () => process.exit(0))
  let left = options.limit ?? Number.POSITIVE_INFINITY
  console.error(`Following ${relay}`)
  followVerified({
    relay,
    plcUrl,
    cursor: options.cursor,
    onError: (error) => console.error(printable(describeError(error))),
    onEvent(event) {
      if (left-- <= 0) return
      const { seq, event: kind, did, ...details } = summarise(event)
      const line = options.json
        ? JSON.stringify(summarise(event))
        : `${seq} ${String(kind).padEnd(8)} ${did} ${JSON.stringify(details)}`
      console.log(printable(line))
      if (left === 0) quit()
    },
  })
}

function summarise(event: Event): Record<string, unknown> {
  const head = { seq: event.seq, event: event.event, did: event.did }
  if (event.event === 'identity') return head
  if (event.event === 'account') return { ...head, active: event.active, status: event.status }
  if (event.event === 'sync') return { ...head, rev: event.rev }
  const record = event.event === 'delete' ? undefined : lexToJson(event.record)
  return { ...head, collection: event.collection, rkey: event.rkey, record }
}

/** A record must not be able to send commands to the terminal. */
function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
