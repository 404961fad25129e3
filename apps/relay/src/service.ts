import { openDatabase } from '@aloft/database'
import { secp256k1 } from '@aloft/firehose'
import { DidResolver, HttpClient, OutboundGuard, parseHost } from '@aloft/network'
import { hostReady, openQueues } from '@aloft/queue'
import { repeat, type Service } from '@aloft/service'
import { Accounts } from './accounts/accounts.js'
import { Identities } from './accounts/identities.js'
import { aliases, type Settings, settings, USER_AGENT } from './config.js'
import { migrations, type Tables } from './db/schema.js'
import { Crawler } from './hosts/crawler.js'
import { Hosts } from './hosts/hosts.js'
import { Checks } from './ingest/checks.js'
import { Ledger } from './ingest/ledger.js'
import { Pipeline } from './ingest/pipeline.js'
import { EventLog } from './log/event-log.js'
import { addHostRoutes } from './routes/hosts.js'
import { addSubscribeRepos } from './routes/subscribe-repos.js'

const CHECKPOINT_MS = 2_000

export const relay: Service<Settings> = {
  name: 'relay',
  settings,
  aliases,
  async build(config, shell) {
    const { app, log, metrics, defer } = shell
    if (secp256k1.engine !== 'native')
      log.warn('No native libsecp256k1 for this machine: using WebAssembly, which is slower')
    const { db } = await openDatabase<Tables>(shell, config, 'relay', migrations)
    const guard = new OutboundGuard(config.OUTBOUND_HOSTS)
    const http = new HttpClient(guard, USER_AGENT)
    const resolver = new DidResolver(config.PLC_URL, http, USER_AGENT)
    defer(() => Promise.all([http.close(), resolver.close()]))

    const events = await EventLog.open(config.RELAY_PERSIST_DIR, log)
    defer(() => events.close())
    shell.healthCheck('The event log', async () => events.assertWritable())
    const hosts = await Hosts.load(db)
    const accounts = new Accounts(db, config.RELAY_IDENT_CACHE_SIZE)
    const ledger = new Ledger(db, events, hosts, accounts)
    await ledger.recover()
    const checkpoints = repeat('The checkpoint', CHECKPOINT_MS, log, async () => {
      await events.expire(config.RELAY_REPLAY_WINDOW, await ledger.checkpoint())
    })
    defer(() => checkpoints.stop().then(() => ledger.checkpoint()))

    const checks = new Checks(new Identities(resolver), config.RELAY_LENIENT_SYNC_VALIDATION)
    const pipeline = new Pipeline(accounts, checks, ledger, log, metrics)
    const crawler = new Crawler(hosts, guard, pipeline, events, log)
    defer(() => {
      pipeline.stop()
      return crawler.stop()
    })
    crawler.start()

    const queues = await openQueues(shell, config)
    queues.consume(hostReady, async ({ url, accountLimit }) => {
      const address = parseHost(url)
      if (!address) throw new Error(`${url} is not the address of a host`)
      await crawler.crawl(address, accountLimit)
    })

    app.addHook('onRequest', async (request, reply) => {
      reply.header('server', USER_AGENT)
      if (request.url.startsWith('/xrpc/')) reply.header('access-control-allow-origin', '*')
    })
    await addSubscribeRepos(app, events)
    addHostRoutes(app, hosts, crawler, http)
  },
}
