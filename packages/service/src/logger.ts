import { describeError } from '@aloft/processes'
import { type Logger, pino } from 'pino'

export type { Logger }

const SECRET_FIELDS = ['password', 'adminPassword', 'secret', 'secrets', 'authorization', 'cookie']

export function createLogger(service: string, level: string): Logger {
  return pino({
    level,
    base: { service },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    serializers: { err: serializeError },
    redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]),
  })
}

/** Errors from HTTP and database clients carry headers and row values, so only these are kept. */
export function serializeError(error: unknown): Record<string, unknown> {
  const message = withoutCredentials(describeError(error))
  if (!(error instanceof Error)) return { message }
  const code = 'code' in error ? error.code : undefined
  return { type: error.name, message, code, stack: withoutCredentials(error.stack ?? '') }
}

function withoutCredentials(text: string): string {
  return text.replace(/(\/\/[^/\s:@]*):[^/\s]*@/g, '$1:***@')
}
