import { randomBytes } from 'node:crypto'
import { basename } from 'node:path'
import { type ByteRange, readObject } from '@aloft/backup-store'
import type { Repository } from './repository.js'
import type { ChunkId } from './tree.js'

const PACKS = 'packs'
/** Names the packs that pruning is about to delete. */
const RETIRED = 'retired'
/** An empty object beside a pack that a reader could not decrypt. */
const DAMAGED = '.damaged'

/** What follows a pack's frames. A frame is data chunks, compressed and encrypted together. */
export interface PackIndex {
  frames: { bytes: number; chunks: [id: ChunkId, bytes: number][] }[]
  /** The chunks that are not data, whole, so that the indexes alone give every tree. */
  nodes: [id: ChunkId, json: string][]
}

/** No new backup may rely on a pack that is not `sound`. A reader prefers them in this order. */
export const CONDITIONS = ['sound', 'retired', 'damaged'] as const

export interface Pack {
  /** `<time>-<random>-<where its index starts>`. The time is that of the backup that wrote it. */
  name: string
  bytes: number
  condition: (typeof CONDITIONS)[number]
}

export function timeOf({ name }: Pack): number {
  return Number(name.split('-')[0])
}

/** The list of retired packs is read first. So a pack that pruning takes is either in it, or not listed. */
export async function listPacks(repository: Repository): Promise<Pack[]> {
  const { store } = repository
  const retired = new Set(
    String((await readObject(store, repository.nameOf(RETIRED))) ?? '').split('\n'),
  )
  const { objects } = await store.list(repository.nameOf(PACKS))
  const names = new Set(objects.map(({ name }) => basename(name)))
  return objects.flatMap(({ name: path, bytes }): Pack[] => {
    const name = basename(path)
    if (!/^\d+-\w+-\d+$/.test(name)) return []
    if (names.has(name + DAMAGED)) return [{ name, bytes, condition: 'damaged' }]
    return [{ name, bytes, condition: retired.has(name) ? 'retired' : 'sound' }]
  })
}

export async function writePack(
  repository: Repository,
  time: number,
  frames: Buffer[],
  index: PackIndex,
): Promise<Pack> {
  const indexStart = frames.reduce((sum, { length }) => sum + length, 0)
  const name = `${time}-${randomBytes(8).toString('hex')}-${indexStart}`
  const bytes = Buffer.concat([...frames, await repository.encode(JSON.stringify(index))])
  await repository.store.put(repository.nameOf(PACKS, name), bytes)
  return { name, bytes: bytes.length, condition: 'sound' }
}

/** Undefined if the pack is gone or damaged. */
export async function readIndex(
  repository: Repository,
  pack: Pack,
): Promise<PackIndex | undefined> {
  const start = Number(pack.name.split('-')[2])
  if (start >= pack.bytes) return undefined
  const json = await readPart(repository, pack.name, { start, end: pack.bytes })
  return json && JSON.parse(String(json))
}

/** Undefined if the pack is gone or damaged. Damage is marked, so that the next backup uploads the data again. */
export async function readPart(
  repository: Repository,
  pack: string,
  range: ByteRange,
): Promise<Buffer | undefined> {
  const name = repository.nameOf(PACKS, pack)
  const bytes = await readObject(repository.store, name, range)
  if (!bytes) return undefined
  try {
    return await repository.decode(bytes)
  } catch {
    // A reader may have no right to write. The next scheduled check then marks it.
    await repository.store.put(name + DAMAGED, Buffer.alloc(0)).catch(() => undefined)
    return undefined
  }
}

/** Replaces the list of retired packs. */
export function retirePacks(repository: Repository, packs: Pack[]): Promise<void> {
  const name = repository.nameOf(RETIRED)
  if (packs.length === 0) return repository.store.delete(name)
  return repository.store.put(name, Buffer.from(packs.map(({ name }) => name).join('\n')))
}

export async function deletePack(repository: Repository, { name, condition }: Pack): Promise<void> {
  await repository.store.delete(repository.nameOf(PACKS, name))
  if (condition === 'damaged')
    await repository.store.delete(repository.nameOf(PACKS, name + DAMAGED))
}
