import { relay } from '@aloft/api/relay'
import { implement, type Shell } from '@aloft/service'
import type { Crawler } from '../crawl/crawler.js'
import type { Hosts } from '../hosts/hosts.js'
import type { EventLog } from '../log/event-log.js'
import type { Consumers } from '../stream/consumers.js'

const SECONDS_KEPT = 300

export function addStatsRoute(
  { app, defer }: Shell,
  events: EventLog,
  hosts: Hosts,
  crawler: Crawler,
  consumers: Consumers,
): void {
  const eventsPerSecond: number[] = Array(SECONDS_KEPT).fill(0)
  let { seq } = events.synced
  const sampler = setInterval(() => {
    eventsPerSecond.shift()
    eventsPerSecond.push(events.synced.seq - seq)
    seq = events.synced.seq
  }, 1_000)
  defer(() => clearInterval(sampler))

  implement(app, relay.stats, async () => {
    const all = [...hosts.byId.values()]
    return {
      seq: events.synced.seq,
      oldestSeq: events.oldest.seq,
      hosts: {
        total: all.length,
        connected: all.filter((host) => crawler.stateOf(host).connected).length,
      },
      accounts: all.reduce((sum, { accountCount }) => sum + accountCount, 0),
      consumers: consumers.count,
      eventsPerSecond,
    }
  })
}
