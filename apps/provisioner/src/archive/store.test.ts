import { randomBytes } from 'node:crypto'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { tempPath } from '@aloft/testnet'
import { afterAll, describe, expect, test } from 'vitest'
import { startS3 } from './s3.fixture.js'
import { MissingObject, openStore, storeSettings } from './store.js'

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
