// Hands over from whatever Node started us, 20 or later, to the Node 24 that Aloft runs on.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = dirname(dirname(fileURLToPath(import.meta.url)))

export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

/** The Node that npm installed beside the package, as an optional dependency. */
export function packagedRuntime() {
  const platform = `${process.platform}-${process.arch}`
  const name = Object.keys(manifestOf(root).optionalDependencies).find(
    (name) => name.startsWith('node-') && name.endsWith(platform),
  )
  try {
    return createRequire(import.meta.url).resolve(`${name}/bin/node`)
  } catch {
    fail(
      `Aloft needs Node 24, and none for ${platform} was installed with it. ` +
        'Install it again with its optional dependencies, or run it on Node 24.',
    )
  }
}

/** The program's signals and exit status become ours. With `tether`, it can tell when we end. */
export function become(program, args, { env = process.env, tether = false } = {}) {
  const stdio = ['inherit', 'inherit', 'inherit', ...(tether ? ['ipc'] : [])]
  const child = spawn(program, args, { env, stdio })
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal))
  // Whoever forked us has ended, and the program goes with them.
  process.on('disconnect', () => child.kill())
  if (process.connected === false) child.kill()
  child.on('error', (error) => fail(`Could not run ${program}: ${error.message}`))
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]))
}

export function fail(message) {
  process.stderr.write(`${message}\n`)
  process.exit(1)
}
