import { hash, timingSafeEqual } from 'node:crypto'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { HttpError } from './errors.js'

export type Guard = (request: FastifyRequest, reply: FastifyReply) => Promise<undefined>

/** Takes any of the passwords as Bearer, or as Basic with the user `admin`. */
export function adminGuard(passwords: string[]): Guard {
  return async (request, reply) => {
    const given = passwordFrom(request.headers.authorization ?? '')
    if (given && passwords.some((password) => secretsMatch(password, given))) return
    reply.header('www-authenticate', 'Basic realm="admin", charset="UTF-8"')
    throw new HttpError(
      401,
      'AuthenticationRequired',
      'Send the admin password as a Bearer token, or as Basic with the user "admin".',
    )
  }
}

export function secretsMatch(expected: string, given: string): boolean {
  return timingSafeEqual(hash('sha256', expected, 'buffer'), hash('sha256', given, 'buffer'))
}

function passwordFrom(authorization: string): string | undefined {
  const [, scheme = '', value = ''] = /^(\w+) +(.+)$/.exec(authorization) ?? []
  if (scheme.toLowerCase() === 'bearer') return value
  if (scheme.toLowerCase() !== 'basic') return undefined
  return /^admin:(.*)$/s.exec(Buffer.from(value, 'base64').toString())?.[1]
}
