import { setting } from '@aloft/service'
import type { z } from 'zod'

export const secretsSettings = {
  /** Encrypts each PDS's secrets and backups. Without it neither can be read again. */
  SECRETS_KEY: setting.secret(32),
  /** Earlier values of `SECRETS_KEY`, separated by commas. They only decrypt. */
  SECRETS_KEY_PREVIOUS: setting.secret(32).optional(),
}

/** Every key to decrypt with. The first is the one to encrypt with. */
export function secretsKeys({
  SECRETS_KEY: current,
  SECRETS_KEY_PREVIOUS: previous,
}: z.output<z.ZodObject<typeof secretsSettings>>): [string, ...string[]] {
  // A single key may itself have a comma in it.
  const others = previous ? [...previous.split(',').map((key) => key.trim()), previous] : []
  return [current, ...new Set(others)]
}
