import { openDatabase } from '@aloft/database'
import { secp256k1 } from '@aloft/firehose'
import { DidResolver, HttpClient, OutboundGuard, parseHost } from '@aloft/network'
import { hostReady, openQueues } from '@aloft/queue'
import { repeat, type Service } from '@aloft/service'
import { Accounts } from './accounts/accounts.js'
import { Identities } from './accounts/identities.js'
import { Moderation } from './accounts/moderation.js'
import { Reactivation } from './accounts/reactivation.js'
import { aliases, type Settings, settings, USER_AGENT } from './config.js'
import { migrations, type Tables } from './db/schema.js'
import { Admission } from './hosts/admission.js'
import { Crawler } from './hosts/crawler.js'
import { Hosts } from './hosts/hosts.js'
import { Intake } from './hosts/intake.js'
import { Checks } from './ingest/checks.js'
import { Ledger } from './ingest/ledger.js'
import { Pipeline } from './ingest/pipeline.js'
import { EventLog } from './log/event-log.js'
import { WriterLock } from './log/writer-lock.js'
import { addAdminAccountRoutes } from './routes/admin-accounts.js'
import { addAdminHostRoutes } from './routes/admin-hosts.js'
import { addAdminPolicyRoutes } from './routes/admin-policy.js'
import { addHostRoutes } from './routes/hosts.js'
import { addRepoRoutes } from './routes/repos.js'
import { addStreamRoutes } from './routes/streams.js'
import { Consumers } from './stream/consumers.js'

const CHECKPOINT_MS = 2_000

export const relay: Service<Settings> = {
  name: 'relay',
  settings,
  aliases,
  async build(config, shell) {
    const { app, log, metrics, defer } = shell
    if (secp256k1.engine !== 'native')
      log.warn('No native libsecp256k1 for this machine: using WebAssembly, which is slower')
    const { db, pool } = await openDatabase<Tables>(shell, config, 'relay', migrations)
    const guard = new OutboundGuard(config.OUTBOUND_HOSTS)
    const http = new HttpClient(guard, USER_AGENT)
    const resolver = new DidResolver(config.PLC_URL, http, USER_AGENT)
    defer(() => Promise.all([http.close(), resolver.close()]))

    const lock = await WriterLock.take(pool)
    defer(() => lock.release())
    const events = await EventLog.open(config.RELAY_PERSIST_DIR, log, () => lock.ensureHeld())
    defer(() => events.close())
    shell.healthCheck('The event log', async () => events.assertWritable())
    const hosts = await Hosts.load(db, config)
    const accounts = new Accounts(db, config.RELAY_IDENT_CACHE_SIZE)
    const ledger = new Ledger(db, events, hosts, accounts, lock.id)
    await ledger.recover()
    const checkpoints = repeat('The checkpoint', CHECKPOINT_MS, log, async () => {
      await events.expire(
        config.RELAY_REPLAY_WINDOW,
        await ledger.checkpoint(),
        config.RELAY_PERSIST_BYTES,
      )
    })
    defer(() => checkpoints.stop().then(() => ledger.checkpoint()))

    const checks = new Checks(config.RELAY_LENIENT_SYNC_VALIDATION)
    const pipeline = new Pipeline(
      accounts,
      new Identities(resolver),
      new Reactivation(http),
      checks,
      ledger,
      log,
      metrics,
    )
    const moderation = new Moderation(accounts, hosts, pipeline, ledger)
    const admission = new Admission(db, hosts, http, config)
    const crawler = new Crawler(
      hosts,
      guard,
      (host) => new Intake(host, pipeline, events, config.RELAY_RATE_LIMITS),
      log,
    )
    defer(() => {
      pipeline.stop()
      return crawler.stop()
    })
    crawler.review()

    const queues = await openQueues(shell, config)
    queues.consume(hostReady, async ({ url, accountLimit }) => {
      const address = parseHost(url)
      const host = address && (await hosts.add(address, { accountLimit }))
      if (!host) throw new Error(`${url} is not the address of a host`)
      // A public request may have added the host first, with the default limit.
      if (host.accountLimit < accountLimit) await moderation.setAccountLimit(host, accountLimit)
      crawler.crawl(host)
    })

    app.addHook('onRequest', async (request, reply) => {
      reply.header('server', USER_AGENT)
      if (request.url.startsWith('/xrpc/')) reply.header('access-control-allow-origin', '*')
    })
    await addStreamRoutes(app, events, new Consumers(events, accounts.takenDown))
    addHostRoutes(app, hosts, crawler, admission)
    addRepoRoutes(app, accounts, hosts)
    addAdminHostRoutes(app, hosts, crawler, moderation, ledger)
    addAdminPolicyRoutes(app, hosts, crawler, admission)
    addAdminAccountRoutes(app, accounts, moderation)
  },
}
