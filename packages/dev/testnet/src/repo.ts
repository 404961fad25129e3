import { randomBytes } from 'node:crypto'
import { toBytes } from '@atcute/cbor'
import { type Keypair, P256Keypair, Secp256k1Keypair } from '@atproto/crypto'
import {
  BlockMap,
  blocksToCarFile,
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
  #written = 0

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

  /** Each write is a path to create or update, or a path after a minus sign to delete. */
  async commit(...writes: string[]): Promise<TestEvent> {
    const before = this.repo
    const planned = await Promise.all(
      writes.map(async (write) => {
        const path = write.replace(/^-/, '')
        const prev = await before.data.get(path)
        return { path, prev, action: write !== path ? 'delete' : prev ? 'update' : 'create' }
      }),
    )
    const commit = await before.formatCommit(
      planned.map(({ path, action }) => {
        const [collection, rkey] = path.split('/')
        return {
          action,
          collection,
          rkey,
          record: {
            $type: collection,
            number: this.#written++,
            ...(this.padding && { text: this.padding }),
          },
        } as RecordWriteOp
      }),
      this.key,
    )
    this.repo = await before.applyCommit(commit)
    const ops = []
    for (const { path, action, prev } of planned) {
      const cid = await this.repo.data.get(path)
      ops.push({ action, path, cid: cid && link(cid), prev: prev ? link(prev) : undefined })
    }
    const blocks = new BlockMap().addMap(commit.newBlocks).addMap(commit.relevantBlocks)
    const body = {
      repo: this.did,
      rev: commit.rev,
      since: commit.since,
      commit: link(commit.cid),
      prevData: link(before.commit.data),
      blocks: toBytes(await blocksToCarFile(commit.cid, blocks)),
      ops,
      blobs: [],
      tooBig: false,
      rebase: false,
      time: new Date().toISOString(),
    }
    return { type: '#commit', body }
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
}

function randomDid(): string {
  return `did:plc:${[...randomBytes(24)].map((byte) => String.fromCharCode(97 + (byte % 26))).join('')}`
}

function link(cid: { toString(): string }): object {
  return { $link: cid.toString() }
}
