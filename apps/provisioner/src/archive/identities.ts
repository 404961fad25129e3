import { join } from 'node:path'
import { isValidHandle } from '@atproto/syntax'
import pLimit from 'p-limit'
import { z } from 'zod'
import { ACCOUNTS_FILE } from './pds-folder.js'
import type { Point } from './repository.js'
import { openSqlite } from './sqlite.js'
import type { Whereabouts } from './task.js'

const LOOKUP_MS = 10_000
const LOOKUPS_AT_ONCE = 6

const plcData = z.object({
  alsoKnownAs: z.array(z.string()),
  services: z.object({ atproto_pds: z.object({ endpoint: z.string() }).optional() }),
})

type PlcData = z.output<typeof plcData>

/**
 * A restore does not take the PLC directory back, so the restored accounts, `dids`, follow it. Each
 * keeps the handle that it had just `before` the restore or, where that is lost, takes the one that
 * its DID names. One that has moved to another PDS is deactivated.
 */
export async function alignIdentities(
  folder: string,
  dids: string[],
  before: Point['accounts'],
  whereabouts?: Whereabouts,
): Promise<void> {
  using db = openSqlite(join(folder, ACCOUNTS_FILE))
  const directory = whereabouts
    ? await lookUp(dids, whereabouts.plcUrl)
    : new Map<string, PlcData>()
  const lastHandles = new Map(before.map(({ did, handle }) => [did, handle]))
  const holderOf = (handle: string): unknown =>
    db.prepare('select did from actor where handle = ?').get(handle)?.did
  const setHandle = db.prepare('update actor set handle = ? where did = ?')

  const renamed = new Map<string, string>()
  for (const did of dids) {
    const data = directory.get(did)
    const hasMoved = data && data.services.atproto_pds?.endpoint !== whereabouts?.pdsUrl
    if (hasMoved)
      db.prepare('update actor set deactivatedAt = coalesce(deactivatedAt, ?) where did = ?').run(
        new Date().toISOString(),
        did,
      )
    const alias = hasMoved ? undefined : data?.alsoKnownAs.find((name) => name.startsWith('at://'))
    const handle = lastHandles.get(did) ?? alias?.slice('at://'.length).toLowerCase()
    if (handle && isValidHandle(handle) && holderOf(handle) !== did) renamed.set(did, handle)
  }
  // Accounts may have swapped handles. But a DID can name any, so none is taken from one that stays.
  const changes = [...renamed].filter(([, handle]) => {
    const holder = holderOf(handle)
    return !holder || renamed.has(holder as string)
  })
  for (const [did] of changes) setHandle.run(null, did)
  for (const [did, handle] of changes) if (!holderOf(handle)) setHandle.run(handle, did)
}

/** The PDS is down meanwhile, so this gives up on a directory that does not answer. */
async function lookUp(dids: string[], plcUrl: string): Promise<Map<string, PlcData>> {
  const found = new Map<string, PlcData>()
  let isAway = false
  await pLimit(LOOKUPS_AT_ONCE).map(dids, async (did) => {
    if (isAway || !did.startsWith('did:plc:')) return
    try {
      const response = await fetch(`${plcUrl}/${did}/data`, {
        signal: AbortSignal.timeout(LOOKUP_MS),
      })
      const { data } = plcData.safeParse(await response.json().catch(() => null))
      if (data) found.set(did, data)
    } catch {
      isAway = true
    }
  })
  return found
}
