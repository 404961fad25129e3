import { FakeDirectory, FakePds, TestRepo } from '@aloft/testnet'
import { onTestFinished } from 'vitest'

/** Each kind of PDS software, and a host that only lies. */
const KINDS = ['reference', 'cocoon', 'tranquil', 'millipds', 'bridgy', 'liar']

export const nameOf = ({ rev, status, handle, ops }) =>
  rev ? `${ops ? '' : 'sync '}${rev}` : (status ?? handle)

/**
 * Hosts with the habits of real ones, and a model of what a relay owes its consumers. The model
 * shares no rule with the relay: it knows which events are honest because it made them.
 */
export class SimulatedNetwork {
  /** The names of each account's honest events, in order. */
  owed = {}
  accounts = []
  hosts = {}
  #count = 0

  static async start() {
    const network = new SimulatedNetwork()
    network.directory = await FakeDirectory.start()
    for (const kind of KINDS) network.hosts[kind] = await FakePds.start()
    const { directory, hosts } = network
    onTestFinished(() =>
      Promise.all([directory, ...Object.values(hosts)].map((one) => one[Symbol.asyncDispose]())),
    )
    network.wrongKey = (await TestRepo.create()).key
    hosts.cocoon.sendsFutureCursor = false
    hosts.cocoon.skipTo(5_000)
    const veteran = await network.join('millipds')
    for (let n = 0; n < 5; n++) {
      const { type, body } = await veteran.repo.commit(`com.example.old/${n}`)
      hosts.millipds.send({ type, body: { ...body, time: '2025-01-01T00:00:00.000Z' } })
    }
    await network.write(veteran)
    for (const kind of ['reference', 'reference', 'cocoon', 'cocoon', 'tranquil', 'tranquil'])
      await network.write(await network.join(kind))
    return network
  }

  on(kind) {
    return this.accounts.find((account) => account.kind === kind)
  }

  async join(kind) {
    const repo = this.directory.register(await TestRepo.create(), this.hosts[kind])
    repo.omitsProofs = kind === 'cocoon'
    const account = { kind, repo, paths: [] }
    this.accounts.push(account)
    return account
  }

  async write(account) {
    account.paths.push(`com.example.a/${++this.#count}`)
    this.#send(account, await account.repo.commit(account.paths.at(-1)))
  }

  /** What an account, or someone in its name, may do at any time. */
  actions = {
    write: (account) => this.write(account),
    edit: async (account) => this.#send(account, await account.repo.commit(account.paths[0])),
    remove: async (account) => {
      await this.write(account)
      this.#send(account, await account.repo.commit(`-${account.paths.shift()}`))
    },
    batch: async (account) => {
      const [brief, kept] = [`com.example.b/${++this.#count}`, account.paths[0]]
      this.#send(account, await account.repo.commit(brief, `-${kept}`, brief, kept, `-${brief}`))
    },
    rename: (account) =>
      this.#send(account, account.repo.identity(`n${++this.#count}.example.com`)),
    join: async ({ kind }) => this.write(await this.join(kind)),
    repeat: ({ kind, last }) => this.hosts[kind].send(last),
    impersonate: ({ repo, last }) => this.hosts.liar.send(repo.account('deleted'), last),
    forgeSignature: async ({ kind, repo }) => {
      const { key } = repo
      repo.key = this.wrongKey
      this.hosts[kind].send(await repo.commit(`com.example.forged/${++this.#count}`))
      repo.key = key
    },
    // The ops are not signed. This one lacks prev, so as to take the path for unproven commits.
    forgeRecord: async ({ kind, repo, paths }) => {
      const { type, body } = await repo.commit(`com.example.forged/${++this.#count}`)
      const ops = [{ action: 'update', path: paths[0], cid: body.ops[0].cid }]
      this.hosts[kind].send({ type, body: { ...body, ops } })
    },
  }

  /** As Tranquil does it: the DID goes first. */
  delete(account) {
    this.directory.documents.delete(account.repo.did)
    this.accounts.splice(this.accounts.indexOf(account), 1)
    this.actions.rename(account)
    this.#send(account, account.repo.account('deleted'))
  }

  async moveToBridgy(account) {
    account.kind = 'bridgy'
    this.directory.register(account.repo, this.hosts.bridgy)
    this.actions.rename(account)
    this.#send(account, await account.repo.countRevs())
    await this.write(account)
  }

  #send(account, event) {
    const { did } = account.repo
    if (event.type === '#commit') account.last = event
    this.owed[did] = [...(this.owed[did] ?? []), nameOf(event.body)]
    this.hosts[account.kind].send(event)
  }
}
