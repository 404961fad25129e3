import type { Readings } from '@aloft/service'
import type { Hosts } from '../hosts/hosts.js'
import { isNearLimit } from '../hosts/limit-alerts.js'
import type { Crawler } from './crawler.js'

export function addHostGauges(
  readings: Readings,
  hosts: Hosts,
  crawler: Crawler,
  threshold: number,
): void {
  readings.gauge('hosts', 'Hosts of each status, and those that are connected', () => {
    const counts = { connected: 0, active: 0, idle: 0, offline: 0, banned: 0 }
    for (const host of hosts.byId.values()) {
      counts[host.status]++
      if (crawler.stateOf(host).connected) counts.connected++
    }
    return counts
  })
  readings.gauge(
    'hosts_near_account_limit',
    'Hosts at or over the alert threshold',
    () => [...hosts.byId.values()].filter((host) => isNearLimit(host, threshold)).length,
  )
}
