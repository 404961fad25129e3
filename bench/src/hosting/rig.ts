import { setTimeout as sleep } from 'node:timers/promises'
import { Supervisor } from '@aloft/processes'
import { IDENTITY_HEADER, signIdentity } from '@aloft/service'
import {
  ADMIN_PASSWORD,
  freePortRange,
  IDENTITY_SECRET,
  serviceEnv,
  tempPath,
} from '@aloft/testnet'

export const WEBHOOK_SECRET = 'whsec_bench'
const DEADLINE_MS = 180_000
/** Within the rig's range of ports. Replicas follow their first, and nothing listens on `nowhere`. */
const OFFSETS = {
  'stripe-sandbox': 0,
  billing: 1,
  provisioner: 3,
  host: 5,
  bare: 6,
  nowhere: 7,
  relay: 8,
  'plc-directory': 9,
  router: 10,
  customers: 100,
}
type Project = 'stripe-sandbox' | 'billing' | 'provisioner' | 'relay' | 'plc-directory'

/** The real services, each in its own process, on a database of their own. */
export class Rig implements AsyncDisposable {
  readonly #children: Supervisor[] = []
  readonly #port: number
  readonly #env: Record<string, string | undefined>

  private constructor(port: number, stores: Record<string, string>) {
    this.#port = port
    this.#env = {
      ...stores,
      REDIS_URL: process.env.TEST_REDIS_URL,
      PUBLIC_URL: this.url('nowhere'),
      PLC_URL: this.url('nowhere'),
      OUTBOUND_HOSTS: 'loopback',
      PDS_DOMAIN: 'bench.test',
      SECRETS_KEY: IDENTITY_SECRET,
      SANDBOX_FILE: tempPath(),
      STRIPE_API_URL: this.url('stripe-sandbox'),
      STRIPE_SECRET_KEY: 'sk_test_bench',
      STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
    }
  }

  static async open(): Promise<Rig> {
    return new Rig(await freePortRange(), await serviceEnv())
  }

  get databaseUrl(): string {
    return this.#env.DATABASE_URL as string
  }

  port(part: keyof typeof OFFSETS): number {
    return this.#port + OFFSETS[part]
  }

  url(part: keyof typeof OFFSETS, replica = 0): string {
    return `http://127.0.0.1:${this.port(part) + replica}`
  }

  /** The provisioner's settings for a host that listens on the port `host`. */
  get remoteDriver(): Record<string, string> {
    // Upkeep and the watch would call each PDS at its public address.
    const rarely = { UPKEEP_INTERVAL: '24h', PDS_WATCH_INTERVAL: '24h' }
    return {
      PDS_DRIVER: 'remote',
      PDS_API_URL: this.url('host'),
      PDS_API_TOKEN: 'bench',
      ...rarely,
    }
  }

  /** The same for up to `count` PDSes as processes. */
  processDriver(count: number): Record<string, string> {
    return {
      PDS_DATA_DIR: tempPath(),
      PDS_FIRST_PORT: String(this.port('customers')),
      PDS_PORT_COUNT: String(count),
    }
  }

  /** Billing, and the sandbox that sends it webhooks. */
  async startBilling(): Promise<void> {
    await Promise.all([
      this.start('stripe-sandbox', { WEBHOOK_URL: `${this.url('billing')}/api/webhooks` }),
      this.start('billing'),
    ])
  }

  /** A service that is killed starts again. */
  async start(
    project: Project,
    settings: Record<string, string | undefined> = {},
    replica = 0,
  ): Promise<Supervisor> {
    const child = new Supervisor({
      name: project,
      module: new URL(import.meta.resolve(`@aloft/${project}/main`)),
      logFile: tempPath(),
      env: { ...this.#env, LISTEN: new URL(this.url(project, replica)).host, ...settings },
    })
    this.#children.push(child)
    await child.start()
    return child
  }

  untilRunning(customer: string): Promise<void> {
    return until('a running PDS', 25, async () => {
      const pds = await this.asCustomer<{ status: string }>(customer, 'provisioner', 'pds/service')
      return pds.status === 'running'
    })
  }

  async identityOf(id: string, service: Project): Promise<Record<string, string>> {
    const identity = await signIdentity(IDENTITY_SECRET, service, {
      id,
      email: `${id}@example.com`,
    })
    return { [IDENTITY_HEADER]: identity }
  }

  async asCustomer<T>(id: string, service: Project, path: string, body?: object): Promise<T> {
    return call(`${this.url(service)}/api/${path}`, await this.identityOf(id, service), body)
  }

  asOperator<T>(service: Project, path: string, body?: object): Promise<T> {
    return call(
      `${this.url(service)}/admin/${path}`,
      { authorization: `Bearer ${ADMIN_PASSWORD}` },
      body,
    )
  }

  /** Opens a checkout, and returns the function that pays it. */
  async checkout(id: string): Promise<() => Promise<unknown>> {
    const { url } = await this.asCustomer<{ url: string }>(id, 'billing', 'checkout', {
      plan: 'personal',
    })
    return () =>
      fetch(url, {
        method: 'POST',
        body: new URLSearchParams({ outcome: 'paid' }),
        redirect: 'manual',
      })
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#children.map((child) => child.stop()))
  }
}

/** An error counts as "not yet", since the service that is asked may have just been killed. */
export async function until(
  what: string,
  pauseMs: number,
  isSo: () => Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + DEADLINE_MS
  while (!(await isSo().catch(() => false))) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`)
    await sleep(pauseMs)
  }
}

export async function call<T>(
  url: string,
  headers: Record<string, string>,
  body?: object,
): Promise<T> {
  const post = {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  }
  const response = await fetch(url, body ? post : { headers })
  if (!response.ok) throw new Error(`${url} answered ${await response.text()}`)
  return (await response.json()) as T
}
