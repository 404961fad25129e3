import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { dirname, join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { backupKey, encrypt, rewrapKeyFiles } from '@aloft/backup-store'
import { tempPath } from '@aloft/testnet'
import { cidForRawBytes } from '@atproto/lex-data'
import { create, entries } from 'tar'
import { describe, expect, onTestFinished, test } from 'vitest'
import { openBackup } from '../backups/open.js'
import { Vault } from '../secrets/vault.js'
import { contentsOf, did, execute, fakePds, filesUnder, SECRETS_KEY } from './archive.fixture.js'
import { download } from './download.js'
import { actorFiles } from './pds-folder.js'
import { selectAll } from './sqlite.js'

const actorsOf = ({ folder }) =>
  selectAll(join(folder, 'account.sqlite'), 'select * from actor order by did')

/** Stores the folder in the format of version 1. */
async function backUpVersion1(pds) {
  const id = randomUUID()
  const sealedSecrets = new Vault(SECRETS_KEY).seal(pds.id, pds.secrets)
  pds.write('aloft.json', JSON.stringify({ ...pds.manifest, sealedSecrets }))
  pds.write('repos/one.car', 'a repo')
  const tar = create({ cwd: pds.folder, gzip: true, portable: true }, readdirSync(pds.folder))
  const store = await pds.repositories.store()
  await store.put(`${pds.id}/${id}.backup`, encrypt(tar, backupKey(SECRETS_KEY, id)))
  for (const extra of ['aloft.json', 'repos']) rmSync(join(pds.folder, extra), { recursive: true })
  return { id }
}

describe.for([
  [1, backUpVersion1],
  [2, (pds) => pds.backUp()],
])('a backup of version %i', ([, backUp]) => {
  test('is restored the same if that is cut off between its two renames, or repeated', async () => {
    const pds = await fakePds()
    const { folder } = pds
    const [backup, files] = [await backUp(pds), filesUnder(folder)]
    writeFileSync(join(folder, 'account.sqlite'), 'damaged beyond reading')
    renameSync(folder, `${folder}.replaced-1`)
    await pds.restore(backup, { id: '1', keepReplaced: true })
    await pds.restore(backup, { id: '1', keepReplaced: true })
    expect(actorsOf(pds)).toMatchObject([{ did }])
    expect(filesUnder(folder)).toEqual(['.restored-1', ...files])
    expect(readFileSync(`${folder}.replaced-1/account.sqlite`, 'utf8')).toBe(
      'damaged beyond reading',
    )
    await pds.restore(backup, { id: '1' })
    expect(readdirSync(dirname(folder)).filter((name) => name !== 'data.backups')).toEqual(['data'])
  })

  test('takes no more space for a blob that is intact, and replaces one that is not', async () => {
    const pds = await fakePds()
    const add = async (text) => {
      const cid = String(await cidForRawBytes(Buffer.from(text)))
      return join(pds.folder, pds.addBlob({ cid, bytes: text }))
    }
    const [intact, rotten] = [await add('intact'), await add('rotten')]
    const backup = await backUp(pds)
    writeFileSync(rotten, 'rottex')
    const { ino } = statSync(intact)
    await pds.restore(backup)
    expect([intact, rotten].map((file) => readFileSync(file, 'utf8'))).toEqual(['intact', 'rotten'])
    expect(statSync(intact).ino).toBe(ino)
  })

  test('restores one account, with a key that it got later, and leaves the others alone', async () => {
    const pds = await fakePds()
    const other = actorFiles('did:web:bob.test')
    pds.addAccount('did:web:bob.test')
    const kept = pds.addBlob({ cid: 'kept' })
    const backup = await backUp(pds)
    const then = contentsOf(pds.folder)
    rmSync(join(pds.folder, kept))
    const later = pds.addBlob({ cid: 'later' })
    const laterKey = `${actorFiles(did).folder}/kem_key`
    pds.write(laterKey, 'published since')
    execute(join(pds.folder, other.store), "insert into note values ('since')")
    const before = contentsOf(pds.folder)

    await expect(pds.restore(backup, { did: 'did:web:nobody.test' })).rejects.toThrow(
      'not in that backup',
    )
    await pds.restore(backup, { did })
    const now = contentsOf(pds.folder)
    for (const path of [kept, later, actorFiles(did).store]) expect(now[path]).toBe(then[path])
    for (const path of [laterKey, other.store, 'account.sqlite'])
      expect(now[path]).toBe(before[path])
    expect(selectAll(join(pds.folder, 'sequencer.sqlite'), 'select did from repo_seq')).toEqual([
      { did },
    ])
  })

  test('downloads as a .tar.gz, however long its paths', async () => {
    const pds = await fakePds()
    const path = `blocks/${did}/${'b'.repeat(200)}`
    pds.write(path, 'a blob')
    const files = {}
    const body = await download(await pds.archive(await backUp(pds)), tempPath())
    for await (const entry of entries(await buffer(body)))
      files[entry.path] = String(await buffer(entry.body))
    expect(Object.keys(files)).toEqual(expect.arrayContaining(filesUnder(pds.folder)))
    expect(files[path]).toBe('a blob')
    expect(JSON.parse(files['aloft.json'])).toMatchObject({ hostname: 'ann.test' })
  })

  test('becomes a folder and the secrets to run it, from its file or id and SECRETS_KEY alone', async () => {
    const pds = await fakePds()
    const { id } = await backUp(pds)
    const folders = [tempPath(), tempPath(), tempPath()]
    const file = join(pds.store.folder, pds.id, `${id}.backup`)
    const script = join(import.meta.dirname, '../../dist/backups/unpack.js')
    await promisify(execFile)(process.execPath, [script, file, folders[0]], {
      env: { SECRETS_KEY },
    })
    const env = { SECRETS_KEY, BACKUP_DIR: pds.store.folder }
    await openBackup(id, folders[1], env)
    await openBackup(pds.id, folders[2], env)
    for (const folder of folders) {
      expect(readFileSync(join(folder, 'pds.env'), 'utf8')).toContain(
        `_PRIVATE_KEY_HEX=${pds.secrets.rotationKey}\n`,
      )
      const [{ seq }] = selectAll(join(folder, 'sequencer.sqlite'), 'select seq from repo_seq')
      expect(seq).toBeGreaterThan(1e12)
    }
    await expect(openBackup(id, folders[1], env)).rejects.toThrow('is not empty')
    await expect(openBackup('nonsense', tempPath(), env)).rejects.toThrow(
      'no backup or PDS with that id',
    )
    await expect(openBackup(file, tempPath(), { SECRETS_KEY: 'x'.repeat(32) })).rejects.toThrow(
      'another SECRETS_KEY',
    )
  })
})

test('the store alone lists both versions in order, and version 2 opens under a new SECRETS_KEY', async () => {
  const pds = await fakePds()
  const [older, newer, damaged] = [await pds.backUp(), await pds.backUp(), await pds.backUp()]
  const released = await backUpVersion1(pds)
  writeFileSync(join(pds.store.folder, pds.id, `${damaged.id}.backup`), 'ALOFTBK\x02 cut off')
  expect(await pds.repositories.find(pds.id)).toMatchObject([
    { id: damaged.id, error: expect.stringContaining('damaged') },
    { id: newer.id, kind: 'manual', takenAt: new Date(newer.takenAt), bytes: newer.bytes },
    { id: older.id },
    { id: released.id },
  ])

  const newKey = 'n'.repeat(32)
  await rewrapKeyFiles(await pds.repositories.store(), [newKey, SECRETS_KEY])
  const folder = tempPath()
  await openBackup(older.id, folder, { SECRETS_KEY: newKey, BACKUP_DIR: pds.store.folder })
  expect(readFileSync(join(folder, 'pds.env'), 'utf8')).toContain(pds.secrets.rotationKey)
})

test("on an empty disk, a restore takes handles from the directory, but nobody's from another", async () => {
  const pds = await fakePds()
  const pdsUrl = 'https://ann.test'
  const directory = {
    a: 'b.test',
    b: 'a.test',
    c: 'new.test',
    d: 'e.test',
    e: 'e.test',
    moved: 'far.test',
  }
  for (const name of Object.keys(directory)) pds.addAccount(`did:plc:${name}`, `${name}.test`)
  const plc = createServer(({ url }, response) => {
    const [, name] = /:(\w+)\/data/.exec(url)
    const endpoint = name === 'moved' ? 'https://far.test' : pdsUrl
    response.end(
      JSON.stringify({
        alsoKnownAs: [`at://${directory[name]}`],
        services: { atproto_pds: { endpoint } },
      }),
    )
  })
  await once(plc.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => plc.close().closeAllConnections())
  const backup = await pds.backUp()
  rmSync(pds.folder, { recursive: true })
  await pds.restore(backup, {
    whereabouts: { plcUrl: `http://127.0.0.1:${plc.address().port}`, pdsUrl },
  })
  expect(actorsOf(pds).slice(0, 6)).toMatchObject([
    ...['b', 'a', 'new', 'd', 'e'].map((name) => ({ handle: `${name}.test`, deactivatedAt: null })),
    { handle: 'moved.test', deactivatedAt: expect.any(String) },
  ])
})
