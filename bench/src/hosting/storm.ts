import { hash } from 'node:crypto'
import { createStripe } from '@aloft/payments'
import { serveHost } from './remote-host.ts'
import { Rig, until, WEBHOOK_SECRET } from './rig.ts'

const CUSTOMERS = 100
const DELIVERIES = 1_000
const EVENTS_PER_SIGNUP = 3
const SENDERS = 10
const DEPLOYMENTS_PER_KILL = 10

interface Pds {
  id: string
  hostname: string
  status: string
}

/**
 * Two replicas each of billing and the provisioner, deploying to a remote host that makes a new
 * server for every request. Returns whether each customer got exactly one.
 */
export async function weatherStorm(): Promise<boolean> {
  await using rig = await Rig.open()
  const events: string[] = []
  const servers: string[] = []
  const killed: string[] = []
  await using _host = await serveHost(rig.port('host'), {
    deploy(hostname) {
      // A worker dies while this order waits for its answer, which is the worst moment.
      if (servers.push(hostname) % DEPLOYMENTS_PER_KILL === DEPLOYMENTS_PER_KILL / 2) killNext()
      return servers.length
    },
    isReady: () => true,
    onEvent: (event) => events.push(event),
  })
  await rig.start('stripe-sandbox', { WEBHOOK_URL: `${rig.url('host')}/events` })
  const workers = await Promise.all(
    [0, 1].flatMap((replica) => [
      rig.start('billing', {}, replica),
      rig.start('provisioner', rig.remoteDriver, replica),
    ]),
  )
  function killNext(): void {
    const worker = workers.find(({ pid }) => pid)
    if (!worker?.pid) return
    process.kill(worker.pid, 'SIGKILL')
    killed.push(worker.spec.name)
    workers.push(...workers.splice(workers.indexOf(worker), 1))
  }

  const payments = []
  for (let customer = 0; customer < CUSTOMERS; customer++)
    payments.push(await rig.checkout(`customer${customer}`))
  for (const pay of payments) await pay()
  await until("Stripe's events", 50, async () => events.length === CUSTOMERS * EVENTS_PER_SIGNUP)

  const began = performance.now()
  const queue = scramble(events).values()
  await Promise.all(
    Array.from({ length: SENDERS }, async (_, sender) => {
      for (const event of queue) await deliver(rig, event, sender)
    }),
  )
  const lookedUp = new Set<string>()
  await until('every PDS to run', 250, async () => {
    const { services } = await rig.asOperator<{ services: Pds[] }>('provisioner', 'pds')
    for (const { id, hostname } of services.filter(
      ({ status }) => status === 'deploy_succeeded_no_id',
    )) {
      // The answer died with its worker. Rather than order again, the provisioner asks the operator.
      await rig.asOperator('provisioner', `pds/${id}/retry`, {
        remoteId: servers.indexOf(hostname) + 1 || null,
      })
      lookedUp.add(id)
    }
    return services.filter(({ status }) => status === 'running').length === CUSTOMERS
  })
  const took = performance.now() - began
  await until('the backlog to clear', 250, async () =>
    (await (await fetch(`${rig.url('billing')}/metrics`)).text()).includes(
      '\naloft_billing_webhook_backlog 0\n',
    ),
  )

  const kills = (name: string): number => killed.filter((each) => each === name).length
  const hostnames = new Set(servers).size
  console.log(
    `\n${DELIVERIES} shuffled deliveries of ${events.length} events for ${CUSTOMERS} customers`,
  )
  console.log(
    `  Killed with SIGKILL       billing ${kills('billing')} times, the provisioner ${kills('provisioner')} times`,
  )
  console.log(
    `  Deployments               ${servers.length}, for ${hostnames} hostnames (target: exactly ${CUSTOMERS})`,
  )
  console.log(`  Lost answers looked up    ${lookedUp.size}`)
  console.log(`  All running after         ${(took / 1000).toFixed(1)} s`)
  return servers.length === CUSTOMERS && hostnames === CUSTOMERS
}

/** Repeats the events, some under new ids as Stripe can, and shuffles them the same way each run. */
function scramble(events: string[]): string[] {
  return Array.from({ length: DELIVERIES }, (_, n) => ({
    place: hash('sha256', String(n)),
    event: (events[n % events.length] as string).replace('evt_', n % 4 === 0 ? `evt_${n}` : 'evt_'),
  }))
    .sort((a, b) => a.place.localeCompare(b.place))
    .map(({ event }) => event)
}

const { webhooks } = createStripe('sk_test_signs_only')

/** As Stripe and a load balancer would: again, and to the other replica, until it is accepted. */
function deliver(rig: Rig, payload: string, turn: number): Promise<void> {
  return until('a webhook to be accepted', 20, async () => {
    const signature = webhooks.generateTestHeaderString({ payload, secret: WEBHOOK_SECRET })
    const response = await fetch(`${rig.url('billing', turn++ % 2)}/api/webhooks`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'stripe-signature': signature },
      body: payload,
    })
    await response.body?.cancel()
    return response.ok
  })
}
