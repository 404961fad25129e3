import { STATUS_CODES } from 'node:http'
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify'

/** An error that the caller may see. Any other is logged and answered with a plain 500. */
export class HttpError extends Error {
  override name = 'HttpError'

  constructor(
    readonly statusCode: number,
    readonly error: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

export function invalidRequest(message: string): HttpError {
  return new HttpError(400, 'InvalidRequest', message)
}

export function sendError(
  error: FastifyError | HttpError,
  request: FastifyRequest,
  reply: FastifyReply,
): void {
  const status = error.statusCode && error.statusCode >= 400 ? error.statusCode : 500
  if (error instanceof HttpError) {
    if (status >= 500) request.log.warn({ err: error }, 'request failed')
    reply.code(status).send({ error: error.error, message: error.message })
  } else if (status < 500 && error.code?.startsWith('FST_')) {
    reply.code(status).send({ error: errorName(status), message: error.message })
  } else {
    request.log.error({ err: error }, 'request failed')
    reply.code(500).send({
      error: 'InternalServerError',
      message: `Something went wrong on our side. The log has the cause under ${request.id}.`,
    })
  }
}

export function errorName(status: number): string {
  return status === 400 ? 'InvalidRequest' : (STATUS_CODES[status] ?? 'Error').replace(/\W/g, '')
}
