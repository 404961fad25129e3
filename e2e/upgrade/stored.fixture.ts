// What a release is given to store, and how it is read back.
import { join } from 'node:path'
import { tempPath } from '@aloft/testnet'
import { folderOf, lastfmCsv } from '../import.fixture.js'
import {
  addAccount,
  backUp,
  NOTES,
  pay,
  running,
  signUp,
  startMove,
  writeNote,
  writeNoteWithBlob,
} from './actions.fixture.js'
import { execute } from './releases.fixture.js'

export async function populate(client) {
  const { relay } = client
  const ann = await signUp(client, 'ann', 'community')
  const bob = await signUp(client, 'bob', 'personal')
  const [asAnn, asBob] = [client.gateway(ann), client.gateway(bob)]
  await Promise.all([pay(ann.checkout), pay(bob.checkout)])
  ann.pds = await running(asAnn)
  bob.pds = await running(asBob)
  await asAnn.post('/api/operator', { password: client.adminPassword })
  await asAnn.post('/api/pds/domains', { domain: 'ann.example.com' })
  await asAnn.post('/api/pds/atproto/invite')
  await client.billing.post('/admin/invites', { plan: 'business', note: 'Kept' })

  const alice = await addAccount(asAnn, ann.pds, 'alice')
  await writeNoteWithBlob(alice, 'backed-up', 'a blob in the backup')
  const backup = await backUp(asAnn)
  await writeNote(alice, 'after-the-backup')

  const listener = await addAccount(asBob, bob.pds, 'listener')
  const move = await startMove(client, asBob, bob.pds, 'mover')
  const spammer = await addAccount(asBob, bob.pds, 'spammer')
  await writeNote(spammer, 'spam')
  await client.indexer.until(`/repo?did=${spammer.did}`, { collections: [NOTES] })
  await relay.post('/admin/repo/takeDown', { did: spammer.did })
  await client.indexer.until(`/repo?did=${spammer.did}`, { active: false })
  await relay.post('/admin/subs/banDomain', { domain: 'spam.invalid' })
  await relay.post('/admin/subs/setPerDayLimit?limit=77')
  await relay.post('/admin/pds/changeLimits', { host: new URL(ann.pds.url).host, repo_limit: 321 })
  return { ann, bob, alice, listener, spammer, backup, move }
}

/** Answers that an upgrade may add fields to, and must not otherwise change. */
export async function readBack(client, { ann, bob, alice, spammer, move }) {
  const { billing, relay, indexer } = client
  const answers = {}
  for (const customer of [ann, bob]) {
    const web = client.gateway(customer)
    const { usage, updatedAt, version, ...service } = await running(web)
    const { subscription } = await web.get('/api/billing/subscription')
    // The upload limit comes with the built-in plans, and is not the customer's data.
    const { maxBlobMb, ...plan } = subscription.plan
    answers[customer.email] = {
      service,
      operator: await web.get('/api/operator'),
      subscription: { ...subscription, plan },
      invoices: await web.get('/api/billing/invoices'),
      accounts: await web.get('/api/pds/accounts'),
      invites: await web.get('/api/pds/invites'),
      domains: (await web.get('/api/pds/domains')).domains.map(
        ({ checkedAt, problem, ...claim }) => claim,
      ),
    }
  }
  const hosts = await relay.get('/admin/pds/list')
  return {
    ...answers,
    move: await client.gateway(bob).get(`/api/pds/moves/${move.id}`),
    invites: await billing.get('/admin/invites'),
    bans: await relay.get('/admin/subs/listDomainBans'),
    takedowns: await relay.get('/admin/repo/takedowns'),
    perDay: await relay.get('/admin/subs/perDayLimit'),
    limits: Object.fromEntries(hosts.map(({ Host, RepoLimit }) => [Host, RepoLimit])),
    commit: await relay.get(`/xrpc/com.atproto.sync.getLatestCommit?did=${alice.did}`),
    index: await indexer.get(`/xrpc/com.atproto.sync.listReposByCollection?collection=${NOTES}`),
    hidden: await indexer.get(`/repo?did=${spammer.did}`),
  }
}

/** The relay's log in both its forms, up to the record with this key. */
export async function replay({ relay }, rkey) {
  return {
    firehose: await relay.stream('/xrpc/com.atproto.sync.subscribeRepos?cursor=0', rkey),
    jetstream: await relay.stream('/subscribe?cursor=1', rkey),
  }
}

/** Runs `aloft import` from any build, with one home and one export of 30 plays. */
export function importer(data) {
  const cwd = folderOf({ 'plays.csv': lastfmCsv(30) })
  const env = { PATH: process.env.PATH, ALOFT_HOME: tempPath() }
  return async (build, ...args) => {
    const line = [join(build, 'bin/aloft'), 'import', '--data', data, ...args]
    const {
      code = 0,
      stdout,
      stderr,
    } = await execute(process.execPath, line, { cwd, env }).catch((error) => error)
    return { code, stdout, stderr }
  }
}
