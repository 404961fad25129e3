import { randomBytes } from 'node:crypto'
import { toBytes } from '@atcute/cbor'
import { type Keypair, P256Keypair, Secp256k1Keypair } from '@atproto/crypto'
import {
  BlockMap,
  blocksToCarFile,
  type CommitData,
  MemoryBlockstore,
  type RecordWriteOp,
  Repo,
} from '@atproto/repo'

/** An event's type and its body, less `seq`. */
export interface TestEvent {
  type: string
  body: Record<string, unknown>
}

/** A repository kept by the reference implementation, which gives the events that a PDS would send. */
export class TestRepo {
  /** Added to each record, to give it a size. */
  padding?: string
  /** As Cocoon: an update has no `prev`, and a commit carries only the tree nodes that are new. */
  omitsProofs = false
  #written = 0
  #counter = 0

  private constructor(
    readonly did: string,
    public key: Keypair,
    private repo: Repo,
  ) {}

  static async create(
    curve: 'k256' | 'p256' = 'k256',
    did: string = randomDid(),
  ): Promise<TestRepo> {
    const key = await (curve === 'k256' ? Secp256k1Keypair : P256Keypair).create()
    return new TestRepo(did, key, await Repo.create(new MemoryBlockstore(), did, key))
  }

  /** Each write is a path to create or update, or a path after a minus sign to delete. A path may recur. */
  async commit(...writes: string[]): Promise<TestEvent> {
    const before = this.repo
    const [records, isHeld] = [new BlockMap(), new Map<string, boolean>()]
    const [planned, ops]: [RecordWriteOp[], object[]] = [[], []]
    for (const write of writes) {
      const path = write.replace(/^-/, '')
      const [collection, rkey] = path.split('/')
      // As in the reference PDS, every op on a path names the record from before the commit.
      const prev = await before.data.get(path)
      const action = write !== path ? 'delete' : (isHeld.get(path) ?? prev) ? 'update' : 'create'
      const record = {
        $type: collection as string,
        number: this.#written++,
        ...(this.padding && { text: this.padding }),
      }
      isHeld.set(path, action !== 'delete')
      planned.push({ action, collection, rkey, record } as RecordWriteOp)
      ops.push({
        action,
        path,
        cid: action === 'delete' ? null : link(await records.add(record)),
        prev: prev && !(this.omitsProofs && action === 'update') ? link(prev) : undefined,
      })
    }
    const { newBlocks, relevantBlocks } = await this.#apply(before.formatCommit(planned, this.key))
    const blocks = new BlockMap().addMap(newBlocks)
    if (!this.omitsProofs) blocks.addMap(relevantBlocks)
    if (this.#counter) blocks.addMap((await this.#count()).newBlocks)
    const { cid, commit } = this.repo
    const body = {
      repo: this.did,
      rev: commit.rev,
      since: before.commit.rev,
      commit: link(cid),
      prevData: link(before.commit.data),
      blocks: toBytes(await blocksToCarFile(cid, blocks)),
      ops,
      blobs: [],
      tooBig: false,
      rebase: false,
      time: new Date().toISOString(),
    }
    return { type: '#commit', body }
  }

  /** As Bridgy Fed: from now on revs are a counter, which reads as 1970. Returns the `#sync` that says so. */
  async countRevs(): Promise<TestEvent> {
    await this.#count()
    return this.sync()
  }

  /** Restates the current commit. */
  async sync(): Promise<TestEvent> {
    const { cid, commit, storage } = this.repo
    const { blocks } = await storage.getBlocks([cid])
    const car = toBytes(await blocksToCarFile(cid, blocks))
    return {
      type: '#sync',
      body: { did: this.did, rev: commit.rev, blocks: car, time: new Date().toISOString() },
    }
  }

  identity(handle?: string): TestEvent {
    return { type: '#identity', body: { did: this.did, handle, time: new Date().toISOString() } }
  }

  account(status?: string): TestEvent {
    return {
      type: '#account',
      body: { did: this.did, active: !status, status, time: new Date().toISOString() },
    }
  }

  #count(): Promise<CommitData> {
    const digits = [...(++this.#counter).toString(4)].map((digit) => Number(digit) + 2)
    return this.#apply(this.repo.formatResignCommit(digits.join('').padStart(13, '2'), this.key))
  }

  async #apply(formatted: Promise<CommitData>): Promise<CommitData> {
    this.repo = await this.repo.applyCommit(await formatted)
    return formatted
  }
}

function randomDid(): string {
  return `did:plc:${[...randomBytes(24)].map((byte) => String.fromCharCode(97 + (byte % 26))).join('')}`
}

function link(cid: { toString(): string }): object {
  return { $link: cid.toString() }
}
