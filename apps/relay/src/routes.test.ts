import { ApiClient } from '@aloft/api'
import { relay } from '@aloft/api/relay'
import { ADMIN_PASSWORD, FakePds } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { start } from './relay.fixture.js'

const pathsOf = (routes) => routes.map(({ path }) => path).sort()
const documented = async ({ call }) =>
  Object.keys((await (await call('openapi.json')).json()).paths)

test('a relay lists every declared route, and a mirror those that it answers', async () => {
  const indexer = await FakePds.start()
  onTestFinished(() => indexer[Symbol.asyncDispose]())
  const origin = await start({ INDEXER_URL: indexer.url })
  const mirror = await start({ RELAY_MIRROR_OF: origin.url })
  const declared = Object.values(relay)
  const listedBy = async (server) => {
    const paths = await documented(server)
    return pathsOf(declared.filter(({ path }) => paths.includes(path)))
  }

  expect(await listedBy(origin)).toEqual(pathsOf(declared))
  expect(await listedBy(mirror)).toEqual(
    pathsOf([
      ...declared.filter(({ access }) => access === 'public'),
      relay.log,
      relay.consumers,
      relay.consumersByLag,
    ]),
  )
})

test('the typed client reads and changes the crawl policy', async () => {
  const { url, pds, crawl, host } = await start()
  const client = new ApiClient({ url, token: ADMIN_PASSWORD })
  await crawl()
  await expect.poll(() => client.call(relay.connectedHosts)).toEqual([(await host()).hostname])

  await client.call(relay.setPerDayLimit, { query: { limit: '7' } })
  await client.call(relay.setCrawlEnabled, { query: { enabled: 'false' } })
  expect(await client.call(relay.perDayLimit)).toEqual({ limit: 7 })
  expect(await client.call(relay.crawlEnabled)).toEqual({ enabled: false })
  await expect(
    client.call(relay.requestCrawl, { body: { hostname: pds.url } }),
  ).rejects.toMatchObject({ status: 403, code: 'Forbidden' })
})
