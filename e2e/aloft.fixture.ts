import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

const thisBuild = fileURLToPath(new URL('..', import.meta.url))

function launch(args, env, cleanUp = onTestFinished, build = thisBuild) {
  const child = spawn(process.execPath, [join(build, 'bin/aloft'), ...args], {
    cwd: tmpdir(),
    // The channel ends it with this process. A file whose tests are all skipped runs no `afterAll`.
    stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
    env: { PATH: process.env.PATH, NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE, ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      output[name] += text
    })
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }))
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal)
    return ended
  }
  cleanUp(() => stop())
  return { child, ended, stop }
}

export function aloft(args, env = {}) {
  return launch(args, env).ended
}

/** Stopped when the test ends. Pass `afterAll` to share one network across a file. */
export async function up(args, env = {}, cleanUp = onTestFinished, build = thisBuild) {
  const { child, ended, stop } = launch(['up', '--json', ...args], env, cleanUp, build)
  const [line] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ])
  return { ...JSON.parse(line), stop }
}

/** Zombies are left out: they have ended, and only wait to be collected. */
function processes() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }))
}

export function descendants(pid, all = processes()) {
  return all
    .filter(({ parent }) => parent === pid)
    .flatMap((child) => [child.pid, ...descendants(child.pid, all)])
}

export function alive(pids) {
  return processes().filter(({ pid }) => pids.includes(pid))
}

/** Calls the gateway and keeps its cookie. */
export function customer(web) {
  let cookie = ''
  const call = async (path, body) => {
    const headers = { cookie, 'content-type': 'application/json' }
    const response = await fetch(web + path, {
      method: body ? 'POST' : 'GET',
      headers,
      body: JSON.stringify(body),
    })
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie
    return { code: response.status, ...(await response.json()) }
  }
  /** `get` is for an answer that is not JSON. */
  return Object.assign(call, { get: (path) => fetch(web + path, { headers: { cookie } }) })
}
