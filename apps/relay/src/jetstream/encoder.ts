import { hash } from 'node:crypto'
import { collectionOf, MAX_OPS, type RepoEvent } from '@aloft/firehose'
import type { Takedowns } from '../accounts/takedowns.js'
import type { Entry } from '../log/entry.js'
import { type Wire, wireOf } from '../stream/wire.js'
import { type Message, messagesOf, timeOf, type Version } from './messages.js'

/** What a consumer asks for. An empty list leaves nothing out. */
export interface Selection {
  version: Version
  isCompressed: boolean
  kinds?: RepoEvent['type'][]
  dids?: string[]
  /** NSIDs, or prefixes before `*`. They narrow commits only. */
  collections?: string[]
  /** Of the JSON. 0 is no limit. */
  maxBytes: number
}

/** Turns entries into Jetstream's messages. Consumers that keep up and ask for the same share the bytes. */
export class JetstreamEncoder {
  #shared?: { entries: Entry[]; wires: Map<string, Wire> }

  constructor(private readonly takedowns: Takedowns) {
    takedowns.on('changed', () => {
      this.#shared = undefined
    })
  }

  /** For one consumer, who wants nothing from before `fromMicros`. */
  encoderFor(selection: Selection, fromMicros = 0): (entries: Entry[]) => Wire {
    const select = selector(selection, fromMicros)
    const key = hash('sha256', JSON.stringify(selection))
    const encode = (entries: Entry[]): Wire =>
      wireOf(
        entries
          .filter((entry) => entry.micros >= fromMicros && this.takedowns.shows(entry))
          .flatMap(select)
          .map((message) => (selection.isCompressed ? message.compressed : message.text)),
      )
    return (entries) => {
      const [first] = entries
      if (!first || first.micros - MAX_OPS < fromMicros) return encode(entries)
      if (this.#shared?.entries !== entries) this.#shared = { entries, wires: new Map() }
      const wire = this.#shared.wires.get(key) ?? encode(entries)
      this.#shared.wires.set(key, wire)
      return wire
    }
  }
}

function selector(selection: Selection, fromMicros: number): (entry: Entry) => Message[] {
  const { version, kinds = [], collections = [], maxBytes } = selection
  const dids = new Set(selection.dids)
  const isWanted = (nsid: string): boolean =>
    collections.length === 0 ||
    collections.some((pattern) =>
      pattern.endsWith('*') ? nsid.startsWith(pattern.slice(0, -1)) : nsid === pattern,
    )
  return (entry) => {
    const { event } = entry
    if (
      (kinds.length > 0 && !kinds.includes(event.type)) ||
      (dids.size > 0 && !dids.has(event.did))
    )
      return []
    const wanted =
      event.type === 'commit'
        ? event.ops.map(
            (op, index) => isWanted(collectionOf(op)) && timeOf(entry, index) >= fromMicros,
          )
        : [true]
    if (!wanted.includes(true)) return []
    return messagesOf(entry, version).filter(
      (message, index): message is Message =>
        !!message && !!wanted[index] && (!maxBytes || message.bytes <= maxBytes),
    )
  }
}
