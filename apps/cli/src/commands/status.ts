import { existsSync, realpathSync } from 'node:fs'
import { delimiter, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { askStatus, type NetworkStatus } from '../network/control.js'
import { defaultDataDir } from '../network/data-dir.js'

const NOTES: Record<string, string> = {
  web: 'sign-up, checkout and your PDS',
  relay: 'subscribeRepos',
  indexer: 'listReposByCollection',
  pds: 'open to all; handles end in .demo.test',
  mail: 'mail sent by the network',
}

export async function status(options: { data: string; json?: boolean }): Promise<void> {
  const dir = resolve(options.data)
  const current = await askStatus(dir)
  if (options.json) console.log(JSON.stringify(current ?? { ready: false }))
  else if (current) console.log(describeNetwork(current, dir))
  if (!current) console.error(`No network is running on ${dir}. Start one with "aloft up".`)
  if (!current?.ready) process.exitCode = 1
}

export function describeNetwork({ ready, urls, queue }: NetworkStatus, dir: string): string {
  const data = dir === resolve(defaultDataDir()) ? '' : ` --data ${quoted(dir)}`
  const hint = (command: string, note: string): string =>
    `  ${ownCommand()} ${command}${data}  # ${note}`
  return [
    ready
      ? `Aloft is ready, with its queue on ${queue === 'redis' ? 'Redis' : 'Postgres'}.`
      : 'Aloft is starting, or restarting a part.',
    '',
    ...Object.entries(urls)
      .filter(([name]) => name !== 'stripe')
      .map(([name, url]) => `  ${name.padEnd(13)}${url.padEnd(24)}${NOTES[name] ?? ''}`.trimEnd()),
    '',
    'Try next, in another terminal:',
    ...(urls.web && urls.indexer && urls.stripe
      ? [hint('demo', 'pay, get a PDS, write, and see it indexed')]
      : []),
    ...(urls.relay ? [hint('tail', 'watch the firehose')] : []),
    hint('status --json', 'process ids and the admin password'),
    '',
  ].join('\n')
}

/** How to run this same Aloft from another terminal, whose PATH lacks what npm adds for a script. */
function ownCommand(): string {
  const launcher = fileURLToPath(new URL('../../../../bin/aloft', import.meta.url))
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, 'aloft'))
    .find(existsSync)
  if (onPath && realpathSync(onPath) === launcher) return 'aloft'
  const fromHere = relative(process.env.INIT_CWD ?? '.', launcher)
  return fromHere === 'bin/aloft' ? fromHere : quoted(launcher)
}

function quoted(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`
}
