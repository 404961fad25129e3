// Installs and builds what is missing. It runs before any dependency exists, on Node 20 or later.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { delimiter, join } from 'node:path'
import { fail, manifestOf, root } from './runtime.js'

const tools = join(root, 'node_modules/.bin')
const runtime = join(tools, 'node')
const stamps = join(root, '.turbo/stamps')
export const toolEnv = {
  ...process.env,
  PATH: `${tools}${delimiter}${process.env.PATH}`,
  TURBO_TELEMETRY_DISABLED: '1',
}
/** Flags of an npm command that we run under, such as `install --global`, are not for our install. */
const OUTER_NPM_FLAG = /^npm_config_(global|location|prefix|dry_run|json|omit|production)$/i

/** Brings the workspace up to date and returns the path of the Node it runs on. */
export function prepare({ build = true } = {}) {
  const steps = build ? [installStep, buildStep] : [installStep]
  if (steps.some(isStale)) {
    withLock(() => {
      for (const step of steps) if (isStale(step)) perform(step)
    })
  }
  return runtime
}

const installStep = {
  name: 'install',
  title: 'Installing dependencies',
  inputs: () => [
    ...['pnpm-lock.yaml', 'pnpm-workspace.yaml', 'package.json'].map((file) => join(root, file)),
    ...projects().map((project) => join(project, 'package.json')),
  ],
  outputs: () => [runtime],
  command: () => ['npx', '--yes', manifestOf(root).packageManager, 'install', '--frozen-lockfile'],
}

const buildStep = {
  name: 'build',
  title: 'Building',
  inputs: () => [
    ...installStep.inputs(),
    join(root, 'tsconfig.base.json'),
    ...compiledProjects().flatMap((project) => sourceFiles(project)),
  ],
  outputs: () => compiledProjects().map((project) => join(project, 'dist')),
  command: () => ['turbo', 'run', 'build', '--output-logs=errors-only'],
}

function projects() {
  return ['.', 'apps', 'packages', 'packages/dev']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
}

function compiledProjects() {
  return projects().filter((project) => existsSync(join(project, 'tsconfig.json')))
}

function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (/^(\.|dist$|node_modules$)/.test(entry.name)) return []
    if (entry.isDirectory()) return sourceFiles(path)
    return /\.(test|fixture)\.tsx?$/.test(entry.name) ? [] : [path]
  })
}

function fingerprint(step) {
  const hash = createHash('sha256')
  for (const file of step.inputs()) {
    const { size, mtimeMs } = statSync(file)
    hash.update(`${file} ${size} ${mtimeMs}\n`)
  }
  return hash.digest('hex')
}

function isStale(step) {
  return (
    readIfPresent(join(stamps, step.name)) !== fingerprint(step) ||
    !step.outputs().every(existsSync)
  )
}

function perform(step) {
  process.stderr.write(`${step.title}…\n`)
  const stamp = fingerprint(step)
  const [program, ...args] = step.command()
  const env = Object.entries(toolEnv).filter(([name]) => !OUTER_NPM_FLAG.test(name))
  const result = spawnSync(program, args, {
    cwd: root,
    env: { ...Object.fromEntries(env), CI: 'true' },
    encoding: 'utf8',
    maxBuffer: 64 << 20,
  })
  if (result.status !== 0) {
    fail(`${result.error?.message ?? result.stdout + result.stderr}\n${step.title} failed.`)
  }
  if (!existsSync(runtime)) fail('Aloft runs on Linux and macOS, on x64 and arm64.')
  writeFileSync(join(stamps, step.name), stamp)
}

/** Two commands started together in a fresh clone must not install over each other. */
function withLock(work) {
  const lock = join(stamps, 'lock')
  mkdirSync(stamps, { recursive: true })
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (error.code !== 'EEXIST') fail(`Cannot write to ${stamps}: ${error.message}`)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200)
      if (!isAlive(Number(readIfPresent(lock)))) rmSync(lock, { force: true })
    }
  }
  work()
  rmSync(lock, { force: true })
}

function isAlive(pid) {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0)
  } catch {
    return false
  }
}

function readIfPresent(file) {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return undefined
  }
}
