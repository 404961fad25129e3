import { randomBytes } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { startS3, tempPath } from '@aloft/testnet'
import { afterAll, describe, expect, test } from 'vitest'
import {
  MissingObject,
  openStore,
  readKeyFile,
  readObject,
  rewrapKeyFiles,
  writeKeyFile,
} from './index.js'
import { storeSettings } from './settings.js'

const s3 = await startS3()
afterAll(s3.stop)
const large = randomBytes(9 << 20)

describe.for([
  ['disk', { BACKUP_DIR: tempPath() }],
  ['S3', { ...s3.settings, BACKUP_S3_REGION: 'here' }],
])('a store on %s', ([kind, settings]) => {
  test('keeps an object until it is deleted', async () => {
    const store = await openStore(storeSettings(settings))
    await store.put('pds/large', Readable.from([large]), large.length)
    expect((await buffer(await store.get('pds/large'))).equals(large)).toBe(true)
    if (kind === 'S3') expect(s3.parts).toBe(2)
    await store.delete('pds/large')
    await store.delete('pds/large')
    await expect(store.get('pds/large')).rejects.toThrow(MissingObject)
  })

  test('lists one folder, however many pages that takes, and reads part of an object', async () => {
    const store = await openStore(storeSettings(settings))
    s3.pageSize = 2
    for (const name of ['c', 'a', 'b/inner', 'd', 'e'])
      await store.put(`top/${name}`, Buffer.from('0123'))
    await store.put('topmost/f', Buffer.from('0123'))
    expect(await store.list('top')).toEqual({
      objects: [...'acde'].map((name) => ({
        name: `top/${name}`,
        bytes: 4,
        modifiedAt: expect.any(Date),
      })),
      folders: ['top/b'],
    })
    expect(await store.list('nowhere')).toEqual({ objects: [], folders: [] })
    expect(String(await readObject(store, 'top/a', { start: 1, end: 3 }))).toBe('12')
    expect(await readObject(store, 'top/a', { start: 8, end: 9 })).toHaveLength(0)
    expect(await readObject(store, 'top/z')).toBeUndefined()
  })

  test('opens a key file with the new SECRETS_KEY alone, once it has been rewrapped', async () => {
    const store = await openStore(storeSettings(settings))
    await writeKeyFile(store, 'one', ['old'], { key: 'random' })
    await expect(readKeyFile(store, 'one', ['new'])).rejects.toThrow('another SECRETS_KEY')
    expect(await rewrapKeyFiles(store, ['new', 'old'])).toBe(1)
    expect(await rewrapKeyFiles(store, ['new', 'old'])).toBe(0)
    expect(await readKeyFile(store, 'one', ['new'])).toEqual({ key: 'random' })
    await expect(readKeyFile(store, 'one', ['old'])).rejects.toThrow('another SECRETS_KEY')
  })

  test('keeps nothing of an object that broke off', async () => {
    const store = await openStore(storeSettings(settings))
    async function* breaking() {
      yield large
      throw new Error('broke off')
    }
    await expect(store.put('pds/half', breaking(), large.length)).rejects.toThrow('broke off')
    await expect(store.get('pds/half')).rejects.toThrow(MissingObject)
  })
})
