import { gateway } from '@aloft/api/gateway'
import { type App, invalidRequest } from '@aloft/service'
import type { FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify'
import { z } from 'zod'
import type { Accounts } from '../accounts/accounts.js'
import { BAD_EMAIL, errorBodyOf } from './auth-errors.js'
import { perMinute } from './limits.js'

export const AUTH_PREFIX = '/api/auth/'
const BODY_LIMIT_BYTES = 16 << 10
const NOT_A_SIGN_UP = 'Send JSON with an email and a password.'
const plainText = (message: string): z.ZodString =>
  z.string(message).regex(/^\P{Cc}{0,254}$/u, message)
const signUp = z.looseObject(
  {
    name: plainText('A name can have at most 254 characters, on one line.').optional(),
    email: plainText(BAD_EMAIL),
  },
  NOT_A_SIGN_UP,
)

/**
 * Hands all of `/api/auth` to better-auth, which checks and answers its own routes.
 * Signing up has a limit of its own, ending a session has none, and the other writes share one.
 */
export function addAuthRoutes(app: App, accounts: Accounts, attemptsPerMinute: number): void {
  const write = (): RouteShorthandOptions => ({
    onRequest: perMinute(app, attemptsPerMinute),
    bodyLimit: BODY_LIMIT_BYTES,
  })

  app.post(gateway.signUp.path, write(), async (request, reply) =>
    relay(await accounts.handle(request, withDefaultName(textOf(request))), reply),
  )
  const pass = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> =>
    relay(await accounts.handle(request, textOf(request)), reply)
  for (const { path } of [gateway.signOut, gateway.endSession, gateway.endOtherSessions])
    app.post(path, { bodyLimit: BODY_LIMIT_BYTES }, pass)
  app.post(`${AUTH_PREFIX}*`, write(), pass)
  // Each of these stores a challenge.
  for (const { path } of [gateway.passkeySignInOptions, gateway.newPasskeyOptions])
    app.get(path, { onRequest: perMinute(app, attemptsPerMinute) }, pass)
  app.get(`${AUTH_PREFIX}*`, pass)
}

function textOf(request: FastifyRequest): string | undefined {
  return Buffer.isBuffer(request.body) ? request.body.toString() : undefined
}

/** better-auth insists on a name. */
function withDefaultName(body = ''): string {
  let json: unknown
  try {
    json = JSON.parse(body)
  } catch {
    throw invalidRequest(NOT_A_SIGN_UP)
  }
  const { data, error } = signUp.safeParse(json)
  if (!data) throw invalidRequest(error.issues[0]?.message ?? NOT_A_SIGN_UP)
  return JSON.stringify({ ...data, name: data.name?.trim() || data.email.split('@')[0] })
}

async function relay(response: Response, reply: FastifyReply): Promise<FastifyReply> {
  if (response.status < 400) return reply.send(response)
  return reply
    .code(response.status)
    .header('set-cookie', response.headers.getSetCookie())
    .send(errorBodyOf(response.status, await response.json().catch(() => undefined)))
}
