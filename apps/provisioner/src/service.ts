import { mkdir } from 'node:fs/promises'
import { storeSettings } from '@aloft/backup-store/settings'
import { openDatabase } from '@aloft/database'
import { DidResolver, HttpClient, OutboundGuard } from '@aloft/network'
import { HOUR_MS } from '@aloft/pacing'
import { PlcDirectory } from '@aloft/plc'
import {
  checkoutCompleted,
  customerActedOn,
  customerErased,
  entitlementChanged,
  entitlementOf,
  Outbox,
  openQueues,
  type Queues,
} from '@aloft/queue'
import {
  identityGuards,
  Readings,
  repeat,
  type Service,
  SettingsError,
  type Shell,
} from '@aloft/service'
import rateLimit from '@fastify/rate-limit'
import type { Kysely } from 'kysely'
import pLimit, { type LimitFunction } from 'p-limit'
import { type Abuse, startAbuseWork } from './abuse/start.js'
import { Accounts, type AccountsOf, type AccountsOn } from './accounts/accounts.js'
import { Repositories } from './archive/repositories.js'
import { recordFromBilling } from './audit/audit-log.js'
import { Backups } from './backups/backups.js'
import { BackupMaker } from './backups/maker.js'
import { addBackupGauges } from './backups/metrics.js'
import { backUpChanges, backUpNightly, backUpPds, queueUnfinished } from './backups/queue.js'
import { askContinuous, askNightly, intervalOf } from './backups/rounds.js'
import { BackupUpkeep } from './backups/upkeep.js'
import { type Settings, settings, usesDriver } from './config.js'
import { Locks } from './db/locks.js'
import { migrations } from './db/migrations.js'
import type { Tables } from './db/tables.js'
import { CertificateWatch, recordHandleCertificate } from './domains/certificates.js'
import { Dns, DnsGuard } from './domains/dns.js'
import { Domains } from './domains/domains.js'
import { HandleResolver } from './domains/handle-resolver.js'
import type { Driver } from './drivers/driver.js'
import { openDriver } from './drivers/open-driver.js'
import { mailOf } from './drivers/pds-options.js'
import { sendCrawlRequests } from './fleet/crawl-requests.js'
import { Fleet } from './fleet/fleet.js'
import { addCapacityGauge, addCounters, addGauges, type Counters } from './fleet/metrics.js'
import { Progress } from './fleet/progress.js'
import { Reconciler, reconcilePds, requestReconcile } from './fleet/reconciler.js'
import { advanceRollout } from './fleet/rollout.js'
import { PdsStore } from './fleet/store.js'
import { startUpkeep } from './fleet/upkeep.js'
import { startWatch } from './fleet/watch.js'
import { Health } from './health/health.js'
import { Relay } from './health/relay.js'
import { Directory } from './identities/directory.js'
import { addIdentityGauge } from './identities/metrics.js'
import { IdentityNotices } from './identities/notices.js'
import { RecoveryKeys } from './identities/recovery-keys.js'
import { IdentityWatch } from './identities/watch.js'
import { Invites } from './invites/invites.js'
import { Joining } from './invites/joining.js'
import { InviteLinks } from './invites/links.js'
import { InviteMailer } from './invites/mailer.js'
import { LeavingNotices } from './leaving/notices.js'
import { Openings } from './leaving/openings.js'
import { Moves } from './moves/moves.js'
import { MoveRunner } from './moves/runner.js'
import { MoveStore } from './moves/store.js'
import { PdsClients } from './pds/clients.js'
import { eraseCustomer } from './personal-data/personal-data.js'
import type { Dumper } from './recovery/dumper.js'
import { startRecoveryWork } from './recovery/start.js'
import { Post } from './residents/post.js'
import { Residents } from './residents/store.js'
import { type Chore, ResidentUpkeep } from './residents/upkeep.js'
import { addAbuseRoutes } from './routes/abuse.js'
import { addAccountRoutes } from './routes/accounts.js'
import { addAuditRoutes } from './routes/audit.js'
import { addBackupRoutes } from './routes/backups.js'
import { addDeployApi } from './routes/deploy-api.js'
import { addDomainRoutes } from './routes/domains.js'
import { addHealthRoutes } from './routes/health.js'
import { addIdentityRoutes } from './routes/identities.js'
import { addInviteRoutes } from './routes/invites.js'
import { addJoiningRoutes } from './routes/joining.js'
import { addLeavingRoutes } from './routes/leaving.js'
import { addMoveRoutes } from './routes/moves.js'
import { addPdsRoutes } from './routes/pds.js'
import { addPersonalDataRoutes } from './routes/personal-data.js'
import { addSummaryRoute } from './routes/summary.js'
import { addUsageRoutes } from './routes/usage.js'
import { secretsKeys } from './secrets/settings.js'
import { Vault } from './secrets/vault.js'
import { Meter } from './usage/meter.js'
import { Quota } from './usage/quota.js'
import { warnByMail } from './usage/warning-mail.js'

const USER_AGENT = 'aloft-provisioner'
/** A step mostly waits for a cluster or a host, so many can run. A backup works, so few should. */
const RECONCILES_AT_ONCE = 32
const BACKUPS_AT_ONCE = 2
/** These are mostly small, and must not all wait behind one or two large uploads. */
const CONTINUOUS_BACKUPS_AT_ONCE = 4
/** After a restart thousands may be due, and a new order must not wait behind them all in the queue. */
const SWEEP_BATCH = 100

export interface Pauses {
  /** Between looks for unfinished work. */
  sweepMs: number
  /** Between looks for backups to make or remove. */
  upkeepMs: number
}

export const provisioner: Service<Settings> = provisionerWith({ sweepMs: 2_000, upkeepMs: 300_000 })

export function provisionerWith(pauses: Pauses): Service<Settings> {
  return {
    name: 'provisioner',
    settings,
    async build(config, shell) {
      if (config.ALOFT_ENV === 'production' && config.OUTBOUND_HOSTS !== 'public')
        throw new SettingsError('OUTBOUND_HOSTS is invalid: expected public in production')
      const core = await openCore(shell, config)
      const parts = { ...core, ...openFeatures(shell, config, core) }
      await addRoutes(shell, config, parts)
      await startReconciling(shell, config, parts)
      startWatch(shell, parts, config.PDS_WATCH_INTERVAL)
      startSchedules(shell, config, parts, pauses)
    },
  }
}

/** The stores, the driver and the fleet, on which every feature stands. */
interface Core {
  db: Kysely<Tables>
  queues: Queues
  outbox: Outbox<Tables>
  locks: Locks
  vault: Vault
  dumper: Dumper | undefined
  store: PdsStore
  driver: Driver
  fleet: Fleet
  counters: Counters
  volumes: Record<string, string>
  /** Between continuous backups, if there are any. */
  intervalMs: number | undefined
}

async function openCore(shell: Shell, config: Settings): Promise<Core> {
  const { log, metrics, defer } = shell
  const { db, pool } = await openDatabase<Tables>(shell, config, 'provisioner', migrations)
  const queues = await openQueues(shell, config)
  const outbox = new Outbox('provisioner', db, queues, log)
  defer(() => outbox.stop())
  const locks = new Locks(pool)
  defer(() => locks.close())

  const vault = new Vault(...secretsKeys(config))
  const dumper = await startRecoveryWork(shell, config, { db, pool }, vault)
  const store = new PdsStore(db, vault, config.PDS_DRIVER)
  const names = {
    known: (names: string[]) => store.namesInUse(names),
    onCertify: (handle: string) =>
      void recordHandleCertificate(db, handle).catch((err: unknown) =>
        log.warn({ err }, "could not count a handle's certificate"),
      ),
  }
  const driver = await openDriver(shell, config, db, names, locks)
  defer(() => {
    locks.abort()
    return driver.close()
  })
  const fleet = new Fleet(store, driver, queues, config, async (pds) =>
    dumper?.untilRecoverable(pds),
  )
  addCapacityGauge(metrics, driver)
  const volumes = await localVolumes(config)
  addGauges(metrics, db, volumes)
  addBackupGauges(metrics, db, driver.runTask !== undefined, intervalOf(config))
  return {
    db,
    queues,
    outbox,
    locks,
    vault,
    dumper,
    store,
    driver,
    fleet,
    counters: addCounters(metrics),
    volumes,
    intervalMs: intervalOf(config),
  }
}

/** The folders on this machine that fill up. They are made now, so that a bad path is found at once. */
async function localVolumes(config: Settings): Promise<Record<string, string>> {
  if (!usesDriver(config, 'process')) return {}
  const store = storeSettings(config)
  const volumes = { data: config.PDS_DATA_DIR, ...('folder' in store && { backups: store.folder }) }
  for (const folder of Object.values(volumes)) await mkdir(folder, { recursive: true, mode: 0o700 })
  return volumes
}

/** What owners and operators do with a PDS. */
interface Features extends ResidentCare {
  /** For the operator's own URLs, never for one that a customer chose. */
  internal: HttpClient
  clients: PdsClients
  repositories: Repositories
  backups: Backups
  meter: Meter
  quota: Quota
  domains: Domains
  certificates: CertificateWatch
  accountsOf: AccountsOf
  relays: Relay[]
  health: Health
  moveStore: MoveStore
  moveRunner: MoveRunner
  moves: Moves
  invites: Invites
  joining: Joining
  abuse: Abuse
}

type Parts = Core & Features

function openFeatures(shell: Shell, config: Settings, core: Core): Features {
  const { log, defer } = shell
  const { db, queues, vault, driver, fleet } = core
  const dns = new Dns(config.DNS_SERVERS, config.OUTBOUND_HOSTS)
  const guard = new DnsGuard(config.OUTBOUND_HOSTS, dns, config.OUTBOUND_ALLOWED_RANGES)
  const web = new HttpClient(guard, USER_AGENT)
  const outbound = { guard, web }
  const internal = new HttpClient(new OutboundGuard('any'), USER_AGENT)
  const dids = new DidResolver(config.PLC_URL, web, USER_AGENT)
  const handles = new HandleResolver(dns, web)
  const clients = new PdsClients(fleet, guard)
  defer(() => Promise.all([clients.close(), web.close(), internal.close(), dids.close()]))

  const repositories = new Repositories(storeSettings(config), secretsKeys(config))
  const backups = new Backups(db, queues, driver, repositories, config)
  const meter = new Meter(db, fleet)
  const quota = new Quota(db, fleet, clients, meter, warnByMail(config, log))
  const domains = new Domains(db, fleet, clients, dns, {
    operatorDomain: config.PDS_DOMAIN,
    hostnamesNeedProof: config.HOSTNAME_PROOF ?? config.ALOFT_ENV === 'production',
  })
  const certificates = new CertificateWatch(db, dns, config)
  certificates.addGauges(new Readings(shell.metrics, 'aloft_provisioner'))
  const accountsOn: AccountsOn = async (pds, actor) =>
    new Accounts(pds, await clients.open(pds), db, quota, handles, actor)
  const accountsOf: AccountsOf = async ({ id }) => accountsOn(await fleet.ownedBy(id), 'owner')

  const directory = new Directory(new PlcDirectory(config.PLC_URL, internal), dids, web)
  const care = openResidentCare(shell, config, core, clients, directory)

  const relays = [...new Set([config.RELAY_URL ?? [], config.PDS_CRAWLERS ?? []].flat())].map(
    (url) => new Relay(url, internal, url === config.RELAY_URL),
  )
  const probes = { ...outbound, ...care, internal, handles, relays }
  const health = new Health(
    clients,
    meter,
    { ...probes, mailOf: (pds) => mailOf(pds, config) },
    log,
  )

  const moveStore = new MoveStore(db, vault)
  const retryMs = config.MOVE_RETRY_DELAY
  const moveRunner = new MoveRunner(
    db,
    moveStore,
    fleet,
    clients,
    backups,
    queues,
    outbound,
    retryMs,
    log,
  )
  const moves = new Moves(moveStore, moveRunner, directory, handles, outbound)

  const links = new InviteLinks(db)
  const invites = new Invites(
    links,
    new InviteMailer(db, care.post),
    quota,
    clients,
    config.PUBLIC_URL,
  )
  const joining = new Joining(links, fleet, quota, accountsOn, moves, moveStore)
  const sources = { ...core, ...care, clients, directory, handles }
  const abuse = startAbuseWork(shell, sources, config.TAKEDOWN_INTERVAL)

  return {
    ...care,
    abuse,
    internal,
    clients,
    repositories,
    backups,
    meter,
    quota,
    domains,
    certificates,
    accountsOf,
    relays,
    health,
    moveStore,
    moveRunner,
    moves,
    invites,
    joining,
  }
}

/** What keeps the people on a PDS from losing their identities. */
interface ResidentCare {
  post: Post
  residents: Residents
  residentUpkeep: ResidentUpkeep
  identities: IdentityWatch
  identityNotices: IdentityNotices
  recoveryKeys: RecoveryKeys
  openings: Openings
}

function openResidentCare(
  { log, metrics }: Shell,
  config: Settings,
  { db, queues, locks, store, fleet }: Core,
  clients: PdsClients,
  directory: Directory,
): ResidentCare {
  const residents = new Residents(db)
  const post = new Post(db, config, log)
  const everyMs = config.IDENTITY_CHECK_INTERVAL
  const identities = new IdentityWatch(db, store, fleet, clients, residents, directory, everyMs)
  const identityNotices = new IdentityNotices(residents, identities, post)
  const recoveryKeys = new RecoveryKeys(db, residents, identities, directory.plc, log)
  const openings = new Openings(db, config)
  const leavingNotices = new LeavingNotices(residents, openings, post)
  const chores: Record<string, Chore> = {
    'Checking identities': (pds, signal) => identities.lookAtDue(pds, signal),
    'Reporting changed identities': (pds) => identityNotices.reportForeignOperations(pds),
    'Warning residents': (pds, signal) => leavingNotices.tellResidents(pds, signal),
    'Adding the recovery key': (pds, signal) => recoveryKeys.addToAccounts(pds, signal),
    'Announcing the recovery key': (pds, signal) => identityNotices.tellResidentsOfKey(pds, signal),
  }
  const residentUpkeep = new ResidentUpkeep(residents, fleet, clients, queues, locks, chores, log)
  addIdentityGauge(metrics, db)
  return { post, residents, residentUpkeep, identities, identityNotices, recoveryKeys, openings }
}

async function addRoutes({ app }: Shell, config: Settings, parts: Parts): Promise<void> {
  const { db, fleet, store, accountsOf } = parts
  Object.assign(app.guards, identityGuards(config.IDENTITY_SECRET, 'provisioner'))
  await app.register(rateLimit, { global: false })
  addPdsRoutes(app, parts, config.SMTP_URL)
  addAbuseRoutes(app, db, parts.abuse)
  addAccountRoutes(app, accountsOf)
  addAuditRoutes(app, fleet, db)
  addBackupRoutes(app, parts)
  addDomainRoutes(app, fleet, parts.domains, parts.certificates)
  addHealthRoutes(app, fleet, parts.health, parts.relays, db)
  addIdentityRoutes(app, parts)
  addInviteRoutes(app, parts.invites, accountsOf)
  addJoiningRoutes(app, parts.joining, parts.moves)
  addLeavingRoutes(app, parts)
  addMoveRoutes(app, fleet, parts.moves, accountsOf)
  addPersonalDataRoutes(app, db)
  addSummaryRoute(app, { ...parts, reports: parts.abuse.reports })
  addUsageRoutes(app, fleet, parts.meter, parts.quota)
  if (config.PDS_API_TOKEN && config.PDS_DRIVER !== 'remote')
    addDeployApi(app, fleet, store, config.PDS_API_TOKEN)
}

/** Takes up what the last run left unfinished, and then the queue's messages. */
async function startReconciling({ log }: Shell, config: Settings, parts: Parts): Promise<void> {
  const { db, queues, outbox, locks, store, driver, fleet, counters, repositories, domains } = parts
  const backups = new BackupMaker(db, driver, repositories, config.PLC_URL, {
    secretsOf: (pds) => store.secretsOf(pds),
    onEnd: (outcome) => counters.backups.inc({ outcome }),
  })
  const progress = new Progress(db, driver, config.PDS_CRAWLERS ?? [])
  const reconciler = new Reconciler(store, progress, backups, driver, locks, {
    holdReason: (pds) => domains.holdReason(pds),
    onProgress() {
      outbox.wake()
      parts.dumper?.wake()
    },
    beforeStart: (pds, signal) => parts.openings.closeInvites(pds, driver, signal),
    async afterStart(pds) {
      await parts.abuse.enforcer.afterStart(pds)
      await parts.quota.closeIfLeaving(pds)
    },
    beforeSuspension: (pds) => parts.residentUpkeep.beforeSuspension(pds),
    beforeDeletion: ({ id }) => parts.residentUpkeep.run(id),
    onFailure({ id, hostname }, step, err) {
      counters.failures.inc()
      log.warn({ id, hostname, step, err }, 'a step failed')
    },
  })

  // This goes past the queue, where the jobs of a killed worker take seconds to come free.
  const resuming = driver.ownsProcesses ? await store.redeployAll() : []
  const takeUp = (limit: LimitFunction, id: string): void =>
    void limit(() => reconciler.reconcile(id)).catch((err: unknown) =>
      log.warn({ err, id }, 'could not resume unfinished work'),
    )
  // A customer who is told `running` should not have a connection refused, nor wait behind all others.
  const [asked, others] = [pLimit(RECONCILES_AT_ONCE), pLimit(RECONCILES_AT_ONCE)]
  await driver.expect?.(resuming, (id) => takeUp(asked, id))
  for (const id of await store.due()) takeUp(others, id)

  queues.consume(entitlementChanged, async (entitlement) => {
    const id = await fleet.entitle(entitlement)
    if (entitlement.suspendAt) await parts.residentUpkeep.request(id)
  })
  // Billing does not send this message, but a queue may still hold one from an older version.
  queues.consume(checkoutCompleted, (order) => fleet.entitle(entitlementOf(order)))
  queues.consume(customerErased, ({ userId }) => eraseCustomer(db, userId))
  queues.consume(customerActedOn, (entry) => recordFromBilling(db, entry))
  queues.consume(reconcilePds, ({ id }) => reconciler.reconcile(id), RECONCILES_AT_ONCE)
  for (const topic of [backUpPds, backUpNightly])
    queues.consume(topic, ({ id }) => reconciler.backUp(id), BACKUPS_AT_ONCE)
  queues.consume(backUpChanges, ({ id }) => reconciler.backUp(id), CONTINUOUS_BACKUPS_AT_ONCE)
}

/** All the work that recurs. */
function startSchedules(
  { log, defer }: Shell,
  config: Settings,
  parts: Parts,
  { sweepMs, upkeepMs }: Pauses,
): void {
  const { db, queues, locks, store, driver, fleet, internal, backups } = parts
  const every = (ms: number, name: string, task: () => Promise<unknown>): void =>
    defer(repeat(name, ms, log, task).stop)

  defer(parts.moveRunner.start(locks))
  defer(parts.residentUpkeep.start())
  defer(
    startUpkeep(config.UPKEEP_INTERVAL, fleet, log, async (pds) => {
      await parts.residentUpkeep.request(pds.id)
      await parts.domains.keepUp(pds)
      if (pds.status !== 'running') return
      await backups
        .tidy(pds)
        .catch((err: unknown) => log.warn({ err, id: pds.id }, 'could not remove unused uploads'))
      await parts.quota.keepUp(pds)
      await parts.invites.keepUp(pds)
    }),
  )
  every(HOUR_MS, 'Forgetting what is old', () =>
    Promise.all([
      parts.meter.forgetOld(),
      parts.abuse.reports.forgetOld(),
      parts.moveStore.forgetIdleSessions(),
      parts.residents.forgetDeleted(),
    ]),
  )
  every(sweepMs, 'Looking for unfinished work', async () => {
    await advanceRollout(db, driver.release)
    await parts.openings.closeExpired()
    for (const id of (await store.due()).slice(0, SWEEP_BATCH)) await requestReconcile(queues, id)
    await queueUnfinished(db, queues)
  })
  const crawlers = config.PDS_CRAWLERS ?? []
  if (crawlers.length)
    every(sweepMs, 'Asking for crawls', () => sendCrawlRequests(db, internal, crawlers))
  if (!backups.available) return
  const intervalMs = intervalOf(config)
  if (intervalMs)
    every(Math.min(intervalMs / 10, upkeepMs), 'Looking for changes to back up', () =>
      askContinuous(db, queues, driver, intervalMs),
    )
  every(upkeepMs, 'Scheduling nightly backups', () => askNightly(db, config, new Date()))
  const upkeep = new BackupUpkeep(db, parts.repositories, locks, config, upkeepMs, log)
  every(upkeepMs, 'Pruning and checking backups', () => upkeep.round())
  defer(() => upkeep.abort())
}
