import { randomUUID } from 'node:crypto'
import { openAsBlob } from 'node:fs'
import { describeError } from '@aloft/processes'
import { AtpBaseClient, XRPCError } from '@atproto/api'
import type { Keypair } from '@atproto/crypto'
import pLimit from 'p-limit'
import type { SavedAccount } from './download.js'

const BLOBS_AT_A_TIME = 4
const TOKEN_SECONDS = 300

export async function hasAccount({ com }: AtpBaseClient, did: string): Promise<boolean> {
  try {
    await com.atproto.sync.getRepoStatus({ did })
    return true
  } catch (error) {
    if (error instanceof XRPCError && error.error === 'RepoNotFound') return false
    throw error
  }
}

/** A PDS takes an existing DID only from someone who has the signing key in its document. */
export async function createAccount(
  { com }: AtpBaseClient,
  account: { did: string; handle: string; email?: string; password: string; inviteCode?: string },
  signingKey: Keypair,
): Promise<void> {
  const { data: server } = await com.atproto.server.describeServer()
  const iat = Math.floor(Date.now() / 1000)
  const lxm = 'com.atproto.server.createAccount'
  const text = [
    { typ: 'JWT', alg: signingKey.jwtAlg },
    { iss: account.did, aud: server.did, lxm, iat, exp: iat + TOKEN_SECONDS, jti: randomUUID() },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  const signature = Buffer.from(await signingKey.sign(Buffer.from(text))).toString('base64url')
  await com.atproto.server.createAccount(account, {
    headers: { authorization: `Bearer ${text}.${signature}` },
  })
}

/** `AtpAgent` would send its calls to the PDS in the DID document, which is still the old one. */
export async function signIn(
  service: string,
  did: string,
  password: string,
): Promise<AtpBaseClient> {
  const { server } = new AtpBaseClient({ service }).com.atproto
  const { data } = await server.createSession({ identifier: did, password })
  return new AtpBaseClient({ service, headers: { authorization: `Bearer ${data.accessJwt}` } })
}

export async function copyRecords({ com, app }: AtpBaseClient, saved: SavedAccount): Promise<void> {
  const encoding = 'application/vnd.ipld.car'
  await com.atproto.repo.importRepo(await openAsBlob(saved.repoFile), { encoding })
  const { preferences } = saved
  if (preferences.length === 0) return
  // A PDS keeps preferences only if it is set up with an app view.
  await app.bsky.actor.putPreferences({ preferences }).catch((error: unknown) => {
    console.error(`Saved feeds and other preferences were not copied: ${describeError(error)}`)
  })
}

/** Uploads the media that the PDS says it lacks. Gives how many uploads failed. */
export async function copyBlobs({ com }: AtpBaseClient, saved: SavedAccount): Promise<number> {
  let failed = 0
  let isLimited = false
  const copy = async ({ cid, recordUri }: { cid: string; recordUri: string }): Promise<void> => {
    const blob = saved.blob(cid)
    if (!blob) return console.error(`The download lacks ${cid}, which ${recordUri} uses.`)
    if (isLimited) return void failed++
    try {
      const { file, type: encoding } = blob
      const { data } = await com.atproto.repo.uploadBlob(await openAsBlob(file), { encoding })
      if (data.blob.ref.toString() !== cid) throw new Error('the download has a damaged copy')
    } catch (error) {
      failed++
      isLimited ||= error instanceof XRPCError && error.status === 429
      console.error(`${cid}, which ${recordUri} uses, was not copied: ${describeError(error)}`)
    }
  }
  for (let cursor: string | undefined; ; ) {
    const { blobs } = (await com.atproto.repo.listMissingBlobs({ cursor, limit: 1_000 })).data
    if (blobs.length === 0) return failed
    console.log(`Copying media: ${blobs.length} files…`)
    await pLimit(BLOBS_AT_A_TIME).map(blobs, copy)
    cursor = blobs.at(-1)?.cid
  }
}

/** The imported commit bears the old key's signature. An empty one signs the repo with the new key. */
export async function activate({ com }: AtpBaseClient, did: string): Promise<void> {
  await com.atproto.server.activateAccount()
  await com.atproto.repo.applyWrites({ repo: did, writes: [] })
  // This announces the new commit, which only an active account could make.
  await com.atproto.server.activateAccount()
}
