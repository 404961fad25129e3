import { join } from 'node:path'
import { MissingObject } from '@aloft/backup-store'
import { Catalog } from './catalog.js'
import { breathe, inParallel } from './pace.js'
import { PackWriter } from './pack-writer.js'
import { deletePack, type Pack, retirePacks, timeOf } from './packs.js'
import { backupName, listBackups, type Repository, versionOf } from './repository.js'
import { scratchFolder } from './scratch.js'
import { type ChunkId, childrenOf, isData } from './tree.js'

/** A pack is rewritten once less than this share of it is needed. */
const WORTH_KEEPING = 0.8
/** Packs under this size are merged once there are several, so that a reader makes few requests. */
const SMALL_BYTES = 1 << 20
const MANY_SMALL = 8

/**
 * Frees the space that no backup in the store needs. A backup may be running meanwhile, and this may
 * be killed at any step: a pack is deleted only after it has been retired, the points have been
 * looked at again, and all that they need from it is in another. Only one may run for a repository.
 */
export async function prune(
  repository: Repository,
  scratchPath: string,
  signal: AbortSignal,
): Promise<void> {
  await using scratch = await scratchFolder(scratchPath)
  using catalog = new Catalog(join(scratch.path, 'catalog.sqlite'))
  const needs = new Needs(repository, catalog, signal)
  const packs = await needs.update()
  const time = needs.newestTime
  // Newer packs belong to a backup that is under way, or that will go on where it was cut off.
  const doomed = choose(
    packs.filter((pack) => timeOf(pack) <= time),
    needs.shares(),
  )
  await retirePacks(repository, doomed)
  if (doomed.length === 0) return

  await needs.update()
  const writer = new PackWriter(repository, catalog, time, signal)
  for (const { name } of doomed) {
    const chunks = needs.from(name)
    for (const { id } of chunks.filter(({ id }) => !isData(id)))
      await writer.add(id, Buffer.from(catalog.locate(id).json ?? ''))
    const data = chunks.filter(({ id }) => isData(id))
    for await (const found of catalog.read(repository, data))
      for (const [{ id }, bytes] of found) await writer.add(id, bytes)
  }
  await writer.flush()
  for (const pack of doomed) {
    signal.throwIfAborted()
    await deletePack(repository, pack)
  }
  await retirePacks(repository, [])
}

/** A pack whose index cannot be read has no share, and is left alone. */
function choose(packs: Pack[], shares: Map<string, number>): Pack[] {
  const known = packs.filter(({ name }) => shares.has(name))
  const isSmall = ({ bytes, condition }: Pack): boolean =>
    bytes < SMALL_BYTES && condition !== 'damaged'
  const mergesSmall = known.filter(isSmall).length >= MANY_SMALL
  return known.filter((pack) => {
    const share = shares.get(pack.name) ?? 1
    if (pack.condition === 'damaged') return share === 0
    return share < WORTH_KEEPING || (mergesSmall && isSmall(pack))
  })
}

/** The chunks that the points in the store need, each with the one pack that is to supply it. */
class Needs {
  newestTime = 0

  constructor(
    private readonly repository: Repository,
    private readonly catalog: Catalog,
    private readonly signal: AbortSignal,
  ) {
    catalog.db.run(
      'create table needed (id text primary key, pack text, bytes integer) without rowid',
    )
    catalog.db.run('create index needed_by_pack on needed (pack)')
  }

  /** Takes in the points that are new. Throws if one cannot be read, since it might need anything. */
  async update(): Promise<Pack[]> {
    const { store, folder } = this.repository
    const roots: ChunkId[] = []
    const points = inParallel(await listBackups(store, folder), async ({ id }) => {
      try {
        if ((await versionOf(store, backupName(folder, id))) === 1) return {}
        return { point: await this.repository.readPoint(id) }
      } catch (error) {
        if (error instanceof MissingObject) return {}
        throw error
      }
    })
    for await (const { point } of points) {
      if (!point) continue
      roots.push(point.root)
      this.newestTime = Math.max(this.newestTime, point.takenAt)
    }
    // After the points, so that the packs of each are listed.
    const { packs } = await this.catalog.sync(this.repository)
    this.catalog.db.run('begin')
    for (const root of roots) await this.#mark(root)
    this.catalog.db.run('commit')
    return packs
  }

  /** How much of each pack is needed, from 0 to 1. */
  shares(): Map<string, number> {
    const rows = this.catalog.db.all<{ name: string; share: number }>(
      `select name, (select total(bytes) from needed where needed.pack = name) / total(bytes) as share
       from chunks join packs on packs.id = chunks.pack group by name`,
    )
    return new Map(rows.map(({ name, share }) => [name, share]))
  }

  from(pack: string): { id: ChunkId }[] {
    return this.catalog.db.all('select id from needed where pack = ?', pack)
  }

  async #mark(id: ChunkId): Promise<void> {
    const { catalog } = this
    if (catalog.db.get('select 1 from needed where id = ?', id)) return
    this.signal.throwIfAborted()
    await breathe()
    // Data that is lost already has no pack to protect.
    const at = catalog.find(id)
    if (at) catalog.db.run('insert into needed values (?, ?, ?)', id, at.pack, at.bytes)
    for (const child of childrenOf(catalog, id)) await this.#mark(child)
  }
}
