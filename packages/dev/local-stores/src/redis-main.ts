import { spawn } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { runProcess } from '@aloft/processes'
import { adopt } from './server.js'

const { STORE_PROGRAM = '', STORE_DIR = '', STORE_PORT, STORE_PASSWORD } = process.env

await runProcess(async () => {
  mkdirSync(STORE_DIR, { recursive: true, mode: 0o700 })
  // Configured through standard input, so that `ps` does not show the password.
  const server = spawn(STORE_PROGRAM, ['-'], { cwd: STORE_DIR, stdio: ['pipe', 'pipe', 'inherit'] })
  server.stdin.end(`
    bind 127.0.0.1
    port ${STORE_PORT}
    requirepass ${STORE_PASSWORD}
    maxmemory-policy noeviction
    appendonly yes
    save ""
  `)
  let ready = false
  server.stdout.on('data', (text: Buffer) => {
    process.stdout.write(text)
    ready ||= text.includes('Ready to accept connections')
  })
  return adopt(server, 'SIGTERM', async () => ready)
})
