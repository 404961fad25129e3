import { BUCKET_SETTINGS, backupStoreSettings } from '@aloft/backup-store/settings'
import { databaseSettings } from '@aloft/database'
import { mailSettings } from '@aloft/mail'
import { dnsSettings, networkSettings, pdsDomain } from '@aloft/network'
import { HOUR_MS } from '@aloft/pacing'
import { queueSettings } from '@aloft/queue'
import {
  brandSettings,
  httpUrl,
  identitySettings,
  parsed,
  setting,
  shellSettings,
} from '@aloft/service'
import { z } from 'zod'
import { secretsSettings } from './secrets/settings.js'

const did = parsed('a DID', (text) => (/^did:[a-z]+:\S+$/.test(text) ? text : undefined))

const urls = parsed(
  'http or https URLs, separated by commas',
  (text) => z.array(httpUrl).safeParse(setting.list().parse(text)).data,
)

const annotations = parsed('a JSON object whose values are strings', (text) => {
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(text))
  } catch {
    return undefined
  }
})

const fields = z.object({
  ...shellSettings(4102),
  ...databaseSettings,
  ...queueSettings,
  ...identitySettings,
  /** Which hosts may be contacted when a customer names them, as an old PDS, a handle or a domain. */
  OUTBOUND_HOSTS: networkSettings.OUTBOUND_HOSTS,
  OUTBOUND_ALLOWED_RANGES: networkSettings.OUTBOUND_ALLOWED_RANGES,
  /** The relay that the health check asks, and that "request a crawl" calls. */
  RELAY_URL: httpUrl.optional(),
  /** The sender of mail to owners and residents. The default is `noreply@` the host of `PUBLIC_URL`. */
  MAIL_FROM: mailSettings.MAIL_FROM,
  /** The site's URL. Without it, owners and residents get no mail from the provisioner. */
  PUBLIC_URL: httpUrl.optional(),
  ...brandSettings,
  ...dnsSettings,
  /**
   * Whether a hostname outside `PDS_DOMAIN` must be proven by DNS before its PDS is deployed.
   * The default is yes in production and no in development.
   */
  HOSTNAME_PROOF: setting.flag().optional(),
  /** How often each PDS's limits are enforced, and each pending domain is looked up. */
  UPKEEP_INTERVAL: setting.duration().prefault('1m'),
  /** The pause between liveness checks of each PDS. A PDS is down when it fails two in a row. */
  PDS_WATCH_INTERVAL: setting.duration().prefault('15s'),
  /** The pause between checks that nothing an operator has taken down has been written again. */
  TAKEDOWN_INTERVAL: setting.duration().prefault('5s'),
  /** How often each account's identity is read from the PLC directory. A change can be undone for 72 hours. */
  IDENTITY_CHECK_INTERVAL: setting
    .duration()
    .refine((ms) => ms <= 12 * HOUR_MS, 'expected at most 12h')
    .prefault('1h'),
  /** How many times a suspended PDS can be opened for leaving, by its owner and residents together. */
  LEAVING_OPENINGS: setting.integer(1, 100).prefault('3'),
  /** How long each of those openings lasts. */
  LEAVING_PERIOD: setting.duration().prefault('72h'),
  /** How long a move waits after a transient failure. The wait doubles each time, for eight retries. */
  MOVE_RETRY_DELAY: setting.duration().prefault('2s'),
  ...secretsSettings,
  /** The PLC directory in which accounts publish their DIDs. That is permanent, so there is no default. */
  PLC_URL: networkSettings.PLC_URL.unwrap(),
  /** Where PDSes run. It cannot change while any exist. */
  PDS_DRIVER: setting.oneOf('process', 'kubernetes', 'remote').prefault('process'),
  /** The operator's own domain, under which a customer's hostname needs no proof. */
  PDS_DOMAIN: pdsDomain.optional(),
  /** How many new certificates your certificate authority issues for that domain in a week. You are warned at 80%. 0 is no limit. */
  CERTIFICATES_PER_WEEK: setting.integer(0, 1_000_000).prefault('50'),
  /** How the PDSes send mail. */
  SMTP_URL: mailSettings.SMTP_URL,
  /** The sender of the PDSes' mail. The default is `MAIL_FROM` or, without that, `noreply@` each PDS's hostname. */
  PDS_MAIL_FROM: setting.text('an email address').optional(),
  /** Relays besides your own that are asked to crawl each PDS. */
  PDS_CRAWLERS: urls.optional(),
  /** The AppView that apps reach through a PDS. Bluesky's app needs one. */
  PDS_APPVIEW_URL: httpUrl.optional(),
  /** The DID of that AppView. */
  PDS_APPVIEW_DID: did.optional(),
  /** The service that receives moderation reports. */
  PDS_REPORT_SERVICE_URL: httpUrl.optional(),
  /** The DID of that service. */
  PDS_REPORT_SERVICE_DID: did.optional(),

  /** Process driver: each PDS has a folder under this one. */
  PDS_DATA_DIR: setting.text('a folder for the data of the PDSes').optional(),
  /** Process driver: the first of the loopback ports on which the PDSes listen. */
  PDS_FIRST_PORT: setting.integer(1024, 65535).prefault('4200'),
  /** Process driver: how many ports, and so PDSes, there may be. */
  PDS_PORT_COUNT: setting.integer(1, 10_000).prefault('1000'),
  /** Process driver: how many PDSes share a process. With 1, each has its own. */
  PDS_PER_PROCESS: setting.integer(1, 1000).prefault('100'),
  /** Process driver: the memory, in MiB, above which a process of PDSes is killed and started again. */
  PDS_PROCESS_MEMORY_MB: setting.integer(512, 1 << 20).prefault('2048'),
  /** Process driver: where the router listens for requests to every PDS, and for `/tls-check`. */
  PDS_ROUTER_LISTEN: setting.listen().optional(),

  /** Remote driver: the host that serves `/api/v1/deploy`. */
  PDS_API_URL: httpUrl.optional(),
  /** Remote driver: that host's token. With another driver, setting it serves the deploy API. */
  PDS_API_TOKEN: setting.text('the token of the deploy API').optional(),

  /** Kubernetes driver: the API server. No kubeconfig is read. */
  KUBE_API_URL: httpUrl.optional(),
  /** Kubernetes driver: the file with the service account's token. It is read for each request. */
  KUBE_TOKEN_FILE: setting.text('the path of a token file').optional(),
  /** Kubernetes driver: the certificate authority of the API server. */
  KUBE_CA_FILE: setting.text('the path of a PEM file').optional(),
  /** Kubernetes driver: the official PDS image, with an exact tag. Changing it upgrades each PDS. */
  KUBE_PDS_IMAGE: setting.text('an image with its tag').optional(),
  /** Kubernetes driver: the image that this provisioner runs from, for backup Jobs. */
  KUBE_JOB_IMAGE: setting.text('an image with its tag').optional(),
  /** Kubernetes driver: takes the place of a shorter `BACKUP_INTERVAL`, since each PDS then needs two Jobs in every interval. */
  KUBE_BACKUP_INTERVAL: setting.duration().prefault('1h'),
  /** Kubernetes driver: a `.dockerconfigjson` with which Jobs pull that image from a private registry. */
  KUBE_JOB_PULL_LOGIN: setting.text('the JSON of a pull secret').optional(),
  /** Kubernetes driver: a cert-manager ClusterIssuer that solves DNS-01, as wildcards need. */
  KUBE_CERT_ISSUER: setting.text('the name of a ClusterIssuer').optional(),
  /** Kubernetes driver: the provisioner's namespace, whose pods may reach the PDSes. */
  KUBE_OWN_NAMESPACE: setting.text('a namespace').prefault('aloft'),
  /** Kubernetes driver: the ingress controller's namespace, whose pods may reach the PDSes. */
  KUBE_INGRESS_NAMESPACE: setting.text('a namespace').optional(),
  /** Kubernetes driver: the class of each Ingress. Unset, the cluster's default is used. */
  KUBE_INGRESS_CLASS: setting.text('an IngressClass').optional(),
  /** Kubernetes driver: annotations for each Ingress, such as its body size and timeouts. */
  KUBE_INGRESS_ANNOTATIONS: annotations.optional(),
  /** Kubernetes driver: block storage that allows expansion. Unset, the cluster's default is used. */
  KUBE_STORAGE_CLASS: setting.text('a StorageClass').optional(),
  /** Kubernetes driver: how much larger than its plan each volume is, so that the quota is reached before the disk is full. */
  KUBE_VOLUME_HEADROOM_PERCENT: setting.integer(0, 1000).prefault('25'),

  ...backupStoreSettings,
  /** How often each PDS's newest backup is opened and checked. */
  BACKUP_CHECK_INTERVAL: setting.duration().prefault('1d'),
  /** The hour, in UTC, at which nightly backups begin. */
  BACKUP_HOUR: setting.integer(0, 23).prefault('3'),
  /** For how many days every nightly backup, and the last backup of each hour, is kept. */
  BACKUP_KEEP_DAYS: setting.integer(1, 3650).prefault('7'),
  /** For how many weeks one nightly backup a week, and those made on demand, are kept. */
  BACKUP_KEEP_WEEKS: setting.integer(1, 520).prefault('4'),
  /** How long the last backup of a deleted PDS is kept. */
  BACKUP_KEEP_FINAL: setting.duration().prefault('90d'),
  /** Your own files, or folders of them, to back up with the services' data. */
  BACKUP_FILES: setting.list().optional(),
  /** Billing's plans, which the provisioner backs up. */
  PLANS_FILE: setting.text('the path of a JSON file').optional(),
  /** The gateway's service directory, which the provisioner backs up. */
  SERVICES_FILE: setting.text('a path').optional(),
})

export type Settings = z.output<typeof fields>
type Name = keyof Settings

const NEEDED_BY_DRIVER = {
  process: ['PDS_DATA_DIR'],
  remote: ['PDS_API_URL', 'PDS_API_TOKEN'],
  kubernetes: [
    'KUBE_API_URL',
    'KUBE_TOKEN_FILE',
    'KUBE_PDS_IMAGE',
    'KUBE_JOB_IMAGE',
    'KUBE_CERT_ISSUER',
    'KUBE_INGRESS_NAMESPACE',
    'BACKUP_S3_BUCKET',
  ],
} as const satisfies Record<Settings['PDS_DRIVER'], Name[]>

const ALL_OR_NONE: Name[][] = [
  ['PDS_APPVIEW_URL', 'PDS_APPVIEW_DID'],
  ['PDS_REPORT_SERVICE_URL', 'PDS_REPORT_SERVICE_DID'],
  [...BUCKET_SETTINGS],
]

export const settings = fields.superRefine((values, context) => {
  const need = (names: readonly Name[], because: string): void => {
    for (const name of names.filter((name) => values[name] === undefined))
      context.addIssue({ code: 'custom', path: [name], message: `expected with ${because}` })
  }
  need(NEEDED_BY_DRIVER[values.PDS_DRIVER], `PDS_DRIVER=${values.PDS_DRIVER}`)
  for (const group of ALL_OR_NONE) {
    const given = group.find((name) => values[name] !== undefined)
    if (given) need(group, given)
  }
})

export type SettingsFor<Driver extends Settings['PDS_DRIVER']> = Settings &
  Required<Pick<Settings, (typeof NEEDED_BY_DRIVER)[Driver][number]>>

/** Tells the compiler what `settings` has checked. */
export function usesDriver<Driver extends Settings['PDS_DRIVER']>(
  values: Settings,
  driver: Driver,
): values is SettingsFor<Driver> {
  return values.PDS_DRIVER === driver
}
