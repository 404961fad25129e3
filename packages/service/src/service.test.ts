import { afterAll, expect, test } from 'vitest'
import { z } from 'zod'
import {
  html,
  implement,
  readSettings,
  serializeError,
  setting,
  shellSettings,
  startService,
} from './index.js'

const thing = {
  method: 'GET',
  path: '/admin/thing',
  access: 'admin',
  output: z.object({ ok: z.boolean() }),
}
let isHealthy = true
const example = {
  name: 'example',
  settings: z.object(shellSettings(0)),
  async build(_settings, { app, healthCheck }) {
    healthCheck('The store', async () => expect(isHealthy).toBe(true))
    implement(app, thing, async () => ({ ok: true }))
    app.get('/broken', () => Promise.reject(new Error('a private detail')))
  },
}
const { url, stop } = await startService(example, {
  ADMIN_PASSWORD: 'old, new:one',
  LOG_LEVEL: 'silent',
})
afterAll(stop)
const get = (path, authorization = '') => fetch(url + path, { headers: { authorization } })

test.each([
  ['/admin/thing', 'Bearer old', 200],
  ['/admin/thing', `Basic ${btoa('admin:new:one')}`, 200],
  ['/admin/thing', `Basic ${btoa('root:old')}`, 401],
  ['/admin/thing', 'Bearer wrong', 401],
  ['/admin/nothing', '', 401],
  ['/%61dmin/thing', '', 401],
  ['/metrics', '', 401],
  ['/metrics', 'Bearer old', 200],
])('%s with "%s" answers %i in production', async (path, authorization, status) => {
  expect((await get(path, authorization)).status).toBe(status)
})

test.each([
  ['/nowhere', 'NotFound'],
  ['/%zz', 'InvalidRequest'],
  ['/broken', 'InternalServerError'],
])('%s gives the error %s', async (path, error) => {
  expect(await (await get(path)).json()).toEqual({
    error,
    message: expect.not.stringContaining('private'),
  })
})

test('health follows its checks, and OpenAPI lists the routes', async () => {
  expect((await get('/xrpc/_health')).status).toBe(200)
  isHealthy = false
  expect((await get('/xrpc/_health')).status).toBe(503)
  expect((await (await get('/openapi.json')).json()).paths).toHaveProperty('/admin/thing')
})

test('bad settings are named as they were given, with what was expected and without their value', () => {
  const schema = z.object({ KEY: setting.secret(32), WINDOW: setting.duration() })
  expect(() =>
    readSettings(schema, { OLD_KEY: 'hunter2', WINDOW: ' ' }, { KEY: ['OLD_KEY'] }),
  ).toThrow(
    /^OLD_KEY is invalid: expected a secret of at least 32 characters; WINDOW is not set: expected a duration/,
  )
  expect(readSettings(schema, { KEY: 'k'.repeat(32), WINDOW: '1h30m' }).WINDOW).toBe(5_400_000)
})

test('production refuses a default secret, in a URL too', () => {
  const schema = z.object({ ...shellSettings(0), STORE_URL: setting.url('redis') })
  const env = { ADMIN_PASSWORD: 'fine,CHANGE-ME', STORE_URL: 'redis://:aloft-local@store' }
  expect(() => readSettings(schema, env)).toThrow(
    /^ADMIN_PASSWORD holds a default.*; STORE_URL holds a default/,
  )
  expect(readSettings(schema, { ...env, ALOFT_ENV: 'development' }).STORE_URL).toBe(env.STORE_URL)
  expect(
    readSettings(schema, { ADMIN_PASSWORD: 'fine', STORE_URL: 'redis://changeme.example' })
      .ALOFT_ENV,
  ).toBe('production')
})

test('stopping answers a request under way, and then closes its kept connection', async () => {
  const [arrived, released] = [Promise.withResolvers(), Promise.withResolvers()]
  const build = async (_settings, { app }) => {
    app.get('/slow', () => {
      arrived.resolve(app)
      return released.promise
    })
  }
  const running = await startService(
    { ...example, build },
    { ADMIN_PASSWORD: 'a', LOG_LEVEL: 'silent' },
  )
  const answer = fetch(`${running.url}/slow`)
  const { server } = await arrived.promise
  let isStopped = false
  running.stop().then(() => {
    isStopped = true
  })
  await expect.poll(() => server.listening).toBe(false)
  released.resolve('done')
  expect(await (await answer).text()).toBe('done')
  await expect.poll(() => isStopped).toBe(true)
})

test('text stays text in a page, and credentials stay out of logged errors', () => {
  expect(html`<p>${'<b a="1">'}</p>`.markup).toBe('<p>&#60;b a=&#34;1&#34;&#62;</p>')
  const error = Object.assign(new Error('cannot reach postgres://me:hunter2@db'), {
    headers: 'hunter2',
  })
  expect(JSON.stringify(serializeError(error))).not.toContain('hunter2')
})
