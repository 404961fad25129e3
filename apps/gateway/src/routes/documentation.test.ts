import { ApiClient, errorsIn } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { startGateway } from '../gateway.fixture.js'

const down = 'http://127.0.0.1:1'
const { url, visitor, signUp } = await startGateway({ RELAY_URL: down, INDEXER_URL: down })
const document = await (await visitor('/openapi.json')).json()
const ann = await signUp('ann@example.com')

test('the document is valid OpenAPI', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
})

test('it lists the routes of every service where the gateway serves them, with its own auth', () => {
  const { paths, components } = document
  for (const { method, path } of Object.values(gateway))
    expect(paths[path.replace(/:(\w+)/g, '{$1}')]).toHaveProperty(method.toLowerCase())
  expect(paths['/api/checkout'].post).toMatchObject({
    tags: ['Plans and billing'],
    security: [{ customer: [] }],
    requestBody: {
      content: {
        'application/json': {
          schema: {
            required: ['plan'],
            properties: { invite: { type: ['string', 'null'], maxLength: 300 } },
          },
        },
      },
    },
    responses: { 403: { description: expect.stringContaining('EmailRequired') } },
  })
  expect(paths['/api/console/provisioner/pds'].get).toMatchObject({
    security: [{ customer: [] }],
    responses: { 403: { description: '`OperatorRequired`' } },
  })
  expect(paths['/api/network/collections'].get.security).toEqual([])
  expect(Object.keys(paths).filter((path) => /^\/(admin|api\/v1)\/|\*/.test(path))).toEqual([])
  expect(components.securitySchemes.customer).toMatchObject({
    in: 'cookie',
    name: ann.cookie.split('=')[0],
  })
})

test('each route that it says needs the session refuses a stranger as it says', async () => {
  for (const [path, methods] of Object.entries(document.paths))
    for (const [method, { security, responses }] of Object.entries(methods)) {
      if (security.length !== 1 || !security[0].customer || path.startsWith('/api/auth/')) continue
      const answer = await fetch(url + path.replace(/\{\w+\}/g, 'x'), {
        method: method.toUpperCase(),
      })
      expect(responses[answer.status]?.description, path).toContain((await answer.json()).error)
      expect(answer.status, path).toBe(401)
    }
})

test('better-auth answers as its routes are declared', async () => {
  const client = new ApiClient({ url, headers: { cookie: ann.cookie } })
  const [email, password] = ['ann@example.com', 'a long password']
  for (const [route, body] of [
    [gateway.signUp, { email: 'ben@example.com', password }],
    [gateway.signIn, { email, password }],
    [gateway.session],
    [gateway.signInMethods],
    [gateway.changePassword, { currentPassword: password, newPassword: 'another password' }],
    [gateway.changeEmail, { newEmail: 'anna@example.com' }],
    [gateway.signOut],
  ]) {
    const answer = await client.call(route, { body })
    expect(z.encode(route.output, route.output.parse(answer)), route.path).toEqual(answer)
  }
  for (const [route, body] of [
    [gateway.signUp, { email: 'ben@example.com', password }],
    [gateway.signUp, { email: 'cat@example.com', password: 'short' }],
    [gateway.signIn, { email, password }],
    [gateway.signIn, {}],
    [gateway.signInMethods],
    [gateway.sendConfirmation, { email }],
    [gateway.requestPasswordReset, { email }],
    [gateway.resetPassword, { token: 'wrong', newPassword: password }],
  ]) {
    const { code, status } = await client.call(route, { body }).catch((error) => error)
    expect(errorsIn(route), route.path).toHaveProperty(code, status)
  }
})
