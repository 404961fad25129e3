// One process for the stand-ins of outside systems. `STAND_INS` holds the settings of each.
import { runProcess, type Started } from '@aloft/processes'
import { startService } from '@aloft/service'
import type { StandIn } from './layout.js'

type Env = Record<string, string | undefined>

const STARTS: Record<StandIn, (env: Env) => Promise<Started>> = {
  plc: async (env) => (await import('@aloft/plc-directory')).startDirectory(env),
  stripe: async (env) => startService((await import('@aloft/stripe-sandbox')).stripeSandbox, env),
  mail: async (env) => startService((await import('@aloft/mail-inbox')).mailInbox, env),
}

await runProcess(async () => {
  const wanted: [StandIn, Env][] = JSON.parse(process.env.STAND_INS ?? '[]')
  const running = await Promise.all(
    wanted.map(([name, own]) => STARTS[name]({ ...process.env, ...own })),
  )
  return { stop: async () => void (await Promise.all(running.map((part) => part.stop()))) }
})
