import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { readSettings } from '@aloft/service'
import { freePortRange, TOOL_PATH, tempPath } from '@aloft/testnet'
import { expect } from 'vitest'
import { readServices } from '../bin/settings-page.js'

export const root = fileURLToPath(new URL('..', import.meta.url))
export const chart = join(root, 'infra/helm/aloft')
/** Finds the user's own Node and npm, not the workspace's. */
export const USER_PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter)

export function read(...path) {
  return readFileSync(join(root, ...path), 'utf8')
}

/** A new folder with these files in it. */
export function folderWith(files = {}) {
  const folder = tempPath()
  mkdirSync(folder)
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  return folder
}

/** A tool has an empty home, so that it finds no cluster, account or trust store of the user's. */
function isolated({ env, ...options }) {
  return { cwd: root, ...options, env: { PATH: TOOL_PATH, HOME: folderWith(), ...env } }
}

/** Gives standard output, or throws with all that the program said. */
export async function run(program, args, options = {}) {
  try {
    return (await promisify(execFile)(program, args, isolated(options))).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`)
  }
}

/**
 * Starts a program, and waits until it has printed something that matches `ready`.
 * `ended` gives its standard output.
 */
export async function start(program, args, ready, options = {}) {
  const child = spawn(program, args, isolated(options))
  const exited = once(child, 'exit')
  let [output, stdout] = ['', '']
  child.stdout.on('data', (text) => {
    stdout += text
  })
  const ended = new Promise((resolve) => child.on('close', () => resolve(stdout)))
  const match = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text
        const found = ready.exec(output)
        if (found) resolve(found[0])
      })
    }
    child.on('error', reject).on('close', () => reject(new Error(`${program} ended:\n${output}`)))
  })
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal)
    return exited
  }
  return { match, stop, ended, output: () => output }
}

let services

/** The service must accept `env` in production, and some service must know each name in it. */
export async function expectToConfigure(service, env) {
  services ??= await readServices()
  const known = Object.values(services).flatMap(({ rows }) => rows.map(({ name }) => name))
  expect(Object.keys(env).filter((name) => !known.includes(name))).toEqual([])
  const { schema, aliases } = services[service]
  const settings = readSettings(schema, env, aliases)
  expect(settings.ALOFT_ENV).toBe('production')
  return settings
}

/** Starts the network with an `aloft` command, and has it do the main job. */
export async function upWithCustomer(aloft, env = {}) {
  const port = await freePortRange()
  const options = { cwd: folderWith(), env: { ...env, ALOFT_HOME: tempPath() } }
  const { match, stop } = await start(
    aloft,
    ['up', '--json', '--port', `${port}`],
    /^{"ready".*\n/m,
    options,
  )
  const command = (...args) => run(aloft, args, options)
  try {
    const [, handle] = /Handle +(\S+)/.exec(await command('demo'))
    return { ...JSON.parse(match), port, handle, command, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

export async function expectWebApp(web) {
  const page = await (await fetch(`${web}/pricing`)).text()
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], web))
  expect(script.headers.get('content-type')).toContain('javascript')
}
