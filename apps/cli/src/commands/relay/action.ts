import type { ApiClient } from '@aloft/api'
import type { Command } from 'commander'
import { type AdminOptions, openAdmin, withAdminOptions } from '../../admin-client.js'

/** What a command found or did: as `--json` prints it, and for a person. */
export interface Outcome {
  json: unknown
  text: string
}

type Run<Options> = (client: ApiClient, args: string[], options: Options) => Promise<Outcome>

/** Gives a command the options that name a relay, and prints what `run` returns. */
export function relayAction<Options>(command: Command, run: Run<Options>): void {
  withAdminOptions(command)
    .option('--json', 'print JSON')
    .action(async () => {
      const options = command.opts<Options & AdminOptions & { json?: boolean }>()
      const { json, text } = await run(await openAdmin('relay', options), command.args, options)
      console.log(options.json ? JSON.stringify(json) : text)
    })
}

export async function done(call: Promise<unknown>, text: string): Promise<Outcome> {
  await call
  return { json: { success: true }, text }
}
