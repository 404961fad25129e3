import { HttpClient, OutboundGuard } from '@aloft/network'
import type { Logger } from '@aloft/service'
import { type Settings, USER_AGENT } from '../config.js'
import type { Host, Hosts } from './hosts.js'
import type { Siblings } from './siblings.js'

type AlertKind = 'warning' | 'recovery'
type AlertSettings = Pick<
  Settings,
  | 'ADMIN_PASSWORD'
  | Extract<keyof Settings, `RELAY_ACCOUNT_LIMIT_ALERT_${string}` | `RELAY_SLACK_${string}`>
>
type Usage = Pick<Host, 'status' | 'accountCount' | 'accountLimit' | 'alertsSilenced' | 'alertedAt'>

/** The rest wait for the next check, so that a lowered threshold cannot flood a channel. */
const ALERTS_PER_CHECK = 20

export function isNearLimit(
  { status, accountCount, accountLimit }: Usage,
  threshold: number,
): boolean {
  return status !== 'banned' && accountLimit > 0 && accountCount / accountLimit >= threshold
}

export function alertDue(
  host: Usage,
  threshold: number,
  repeatMs: number,
  now: number,
): AlertKind | undefined {
  if (host.alertsSilenced || host.status === 'banned') return undefined
  if (!isNearLimit(host, threshold)) return host.alertedAt ? 'recovery' : undefined
  return host.alertedAt && now - host.alertedAt.getTime() < repeatMs ? undefined : 'warning'
}

/** Warns the operator before a host's new accounts are throttled, and says when that has passed. */
export class LimitAlerts {
  readonly #http = new HttpClient(new OutboundGuard('any'), USER_AGENT)

  constructor(
    private readonly hosts: Hosts,
    private readonly siblings: Siblings,
    private readonly settings: AlertSettings,
    private readonly log: Logger,
  ) {}

  async check(): Promise<void> {
    const {
      RELAY_ACCOUNT_LIMIT_ALERT_THRESHOLD: threshold,
      RELAY_ACCOUNT_LIMIT_ALERT_REPEAT_INTERVAL: repeatMs,
    } = this.settings
    let raised = 0
    for (const host of this.hosts.byId.values()) {
      const kind = alertDue(host, threshold, repeatMs, Date.now())
      if (kind && ++raised <= ALERTS_PER_CHECK) await this.#raise(kind, host)
    }
  }

  close(): Promise<void> {
    return this.#http.close()
  }

  async #raise(kind: AlertKind, host: Host): Promise<void> {
    const { id, hostname, accountCount, accountLimit } = host
    const text = `${hostname} is ${kind === 'warning' ? 'near' : 'no longer near'} its account limit: ${accountCount} of ${accountLimit}.`
    this.log[kind === 'warning' ? 'warn' : 'info']({ host: hostname }, text)
    await this.#postToSlack(text)
    const sentAt = new Date()
    this.hosts.update(host, { alertedAt: kind === 'warning' ? sentAt : null })
    const usage = accountLimit && accountCount / accountLimit
    await this.siblings.tellOfAlert(
      {
        kind,
        hostID: id,
        hostname,
        accountCount,
        accountLimit,
        usage,
        sentAt: sentAt.toISOString(),
      },
      this.settings.ADMIN_PASSWORD[0] as string,
    )
  }

  async #postToSlack(text: string): Promise<void> {
    const { settings } = this
    if (!settings.RELAY_SLACK_ALERT_TOKEN) return
    const answer = await this.#http.request(
      new URL(`${settings.RELAY_SLACK_API_URL}/chat.postMessage`),
      {
        method: 'POST',
        headers: {
          authorization: `Bearer ${settings.RELAY_SLACK_ALERT_TOKEN}`,
          'content-type': 'application/json; charset=utf-8',
        },
        body: JSON.stringify({
          channel: settings.RELAY_SLACK_ALERT_CHANNEL,
          text: [text, settings.RELAY_ACCOUNT_LIMIT_ALERT_DASHBOARD_URL].join(' ').trim(),
          unfurl_links: false,
        }),
      },
    )
    if (!/"ok"\s*:\s*true/.test(answer.text))
      throw new Error(`Slack refused the alert: ${answer.status} ${answer.text.slice(0, 200)}`)
  }
}
