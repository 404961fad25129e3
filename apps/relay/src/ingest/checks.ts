import {
  type CommitEvent,
  openCommit,
  proveOps,
  Rejection,
  type RepoEvent,
  type SyncEvent,
  verifySignature,
} from '@aloft/firehose'
import type { Account } from '../accounts/accounts.js'
import type { Resolved } from '../accounts/identities.js'
import type { DropReason } from '../accounts/report.js'
import { type Host, roomForAccounts } from '../hosts/hosts.js'

const IDENTITY_TTL_MS = 24 * 3600_000

/** A deleted account gave up its place on the host, so it needs one to come back. */
export function withHostStatus(host: Host, account: Account, status: string): Account {
  const lacksPlace =
    account.status === 'deleted' &&
    status !== 'deleted' &&
    account.localStatus === 'active' &&
    roomForAccounts(host) === 0
  return { ...account, status, localStatus: lacksPlace ? 'throttled' : account.localStatus }
}

/** A place has come free on its host since the account was throttled. */
export function mayBeLetIn(host: Host, account: Account): boolean {
  return (
    account.localStatus === 'throttled' &&
    account.hostId === host.id &&
    account.status !== 'deleted' &&
    roomForAccounts(host) > 0
  )
}

export function mayHaveReturned(host: Host, event: RepoEvent, account: Account): boolean {
  return (
    'rev' in event &&
    account.hostId === host.id &&
    account.localStatus === 'active' &&
    account.status !== 'active'
  )
}

/** What becomes of an event, and its account's state afterwards. Without `drop`, it is forwarded. */
export interface Verdict {
  account?: Account
  drop?: DropReason
  /** A valid commit that does not follow the last one we saw. */
  breaksChain?: boolean
}

export class Checks {
  constructor(private readonly lenient: boolean) {}

  /** The usual case, with no waiting. `undefined` means that the DID has to be looked up first. */
  withKnownIdentity(host: Host, event: RepoEvent, account?: Account): Verdict | undefined {
    const isKnown = account?.hostId === host.id && Date.now() - account.resolvedAt < IDENTITY_TTL_MS
    if (!isKnown || event.type === 'identity') return undefined
    const verdict = this.#judge(host, event, account)
    // The key may have been rotated without an #identity event.
    return verdict.drop === 'bad-signature' ? undefined : verdict
  }

  withFreshIdentity(
    host: Host,
    event: RepoEvent,
    { hostname, key }: Resolved,
    known?: Account,
  ): Verdict {
    const isHome = known?.hostId === host.id
    if (hostname !== host.hostname || !key) {
      // The account has left this host or is gone, so the stored key may no longer vouch for it.
      return {
        account: isHome ? { ...known, resolvedAt: 0 } : known,
        drop: hostname && key ? 'wrong-host' : 'unknown-identity',
      }
    }
    const admitted = roomForAccounts(host) > 0 ? 'active' : 'throttled'
    return this.#judge(host, event, {
      did: event.did,
      hostId: host.id,
      // What an earlier host said of the account's status does not follow it to a new one.
      status: isHome ? known.status : 'active',
      localStatus: isHome || known?.localStatus === 'takendown' ? known.localStatus : admitted,
      rev: known?.rev ?? null,
      commit: known?.commit ?? null,
      data: known?.data ?? null,
      key,
      resolvedAt: Date.now(),
    })
  }

  #judge(host: Host, event: RepoEvent, account: Account): Verdict {
    if (event.type === 'identity') return { account }
    if (event.type === 'account') {
      const status = event.active
        ? 'active'
        : event.status && event.status !== 'active'
          ? event.status
          : 'inactive'
      return { account: withHostStatus(host, account, status) }
    }
    if (account.localStatus !== 'active') return { account, drop: account.localStatus }
    if (account.status !== 'active') return { account, drop: 'inactive' }
    try {
      return this.#judgeCommit(event, account)
    } catch (error) {
      if (!(error instanceof Rejection)) throw error
      return { account, drop: error.reason }
    }
  }

  #judgeCommit(event: CommitEvent | SyncEvent, account: Account): Verdict {
    const { rev } = event
    // A PDS restates the current rev in a #sync when an account is created or reactivated.
    const isRestated = event.type === 'sync' && rev === account.rev
    if (account.rev !== null && rev <= account.rev && !isRestated)
      return { account, drop: 'old-rev' }
    const commit = openCommit(event)
    if (isRestated && commit.cid !== account.commit) return { account, drop: 'old-rev' }
    if (!verifySignature(account.key, commit.unsigned, commit.signature))
      return { account, drop: 'bad-signature' }
    if (event.type === 'commit' && !this.lenient) proveOps(event, commit, account.rev === null)
    const prevData = event.type === 'commit' ? event.prevData : null
    return {
      account: { ...account, rev, commit: commit.cid, data: commit.data },
      breaksChain: prevData !== null && account.data !== null && prevData !== account.data,
    }
  }
}
