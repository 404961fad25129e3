import { gateway } from '@aloft/api/gateway'
import { type App, errorName, invalidRequest } from '@aloft/service'
import type { FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify'
import { z } from 'zod'
import type { Accounts } from '../accounts/accounts.js'
import { perMinute } from './limits.js'

export const AUTH_PREFIX = '/api/auth/'
const BODY_LIMIT_BYTES = 16 << 10
const plainText = z
  .string()
  .max(254)
  .regex(/^\P{Cc}*$/u, 'must not hold control characters')
const signUp = z.looseObject({ name: plainText.optional(), email: plainText })
const authError = z.object({ code: z.string(), message: z.string() }).partial().catch({})

/**
 * Hands all of `/api/auth` to better-auth, which checks and answers its own routes.
 * Signing up has a limit of its own, and the other writes share one.
 */
export function addAuthRoutes(app: App, accounts: Accounts, attemptsPerMinute: number): void {
  const write = (): RouteShorthandOptions => ({
    onRequest: perMinute(app, attemptsPerMinute),
    bodyLimit: BODY_LIMIT_BYTES,
  })

  app.post(gateway.signUp.path, write(), async (request, reply) =>
    relay(await accounts.handle(request, withDefaultName(textOf(request))), reply),
  )
  app.post(`${AUTH_PREFIX}*`, write(), async (request, reply) =>
    relay(await accounts.handle(request, textOf(request)), reply),
  )
  app.get(`${AUTH_PREFIX}*`, async (request, reply) => relay(await accounts.handle(request), reply))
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
    throw invalidRequest('Send JSON with an email and a password.')
  }
  const { data, error } = signUp.safeParse(json)
  if (!data) throw invalidRequest(z.prettifyError(error))
  return JSON.stringify({ ...data, name: data.name?.trim() || data.email.split('@')[0] })
}

async function relay(response: Response, reply: FastifyReply): Promise<FastifyReply> {
  if (response.status < 400) return reply.send(response)
  const { code, message } = authError.parse(await response.json().catch(() => undefined))
  const error = code
    ?.toLowerCase()
    .replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())
  return reply
    .code(response.status)
    .header('set-cookie', response.headers.getSetCookie())
    .send({
      error: error ?? errorName(response.status),
      message: message ?? 'The request was refused.',
    })
}
