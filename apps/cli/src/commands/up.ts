import { chmodSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { freePortRange, onStopRequest, waitForFreePort } from '@aloft/processes'
import { claim, clearStaleClaim } from '../network/control.js'
import { createDataDir, holdsPdses, readState, saveState } from '../network/data-dir.js'
import { DEFAULT_PORT, type PartName, PORT_OFFSETS } from '../network/layout.js'
import { Network } from '../network/network.js'
import { partsFor, planNetwork } from '../network/plan.js'
import { describeNetwork } from './status.js'

/** How long the children of a killed `up` may take to notice, and let go of their ports. */
const ORPHAN_WAIT_MS = 8_000

export interface UpOptions {
  only?: string
  data: string
  port?: number
  temporary?: boolean
  json?: boolean
}

export async function up(options: UpOptions): Promise<void> {
  const stopRequested = new Promise((resolve) => onStopRequest(resolve))
  const dir = options.temporary ? temporaryDir() : resolve(options.data)
  const parts = partsFor(options.only, process.env)
  createDataDir(dir)
  const wasKilled = await clearStaleClaim(dir)
  const port = options.temporary ? await freePortRange() : choosePort(dir, options.port)
  await checkPorts(port, parts, wasKilled ? ORPHAN_WAIT_MS : 0)

  let network: Network
  await claim(dir, port + PORT_OFFSETS.control, () => network.status())
  if (!options.temporary) process.env.NODE_COMPILE_CACHE ??= join(dir, 'cache')
  network = new Network(planNetwork(dir, saveState(dir, port), process.env), parts, console.error)
  // A reader that has gone away, such as `head`, is no reason to stop.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

  console.error(`Starting Aloft in ${dir}`)
  try {
    if (await Promise.race([network.start().then(() => true), stopRequested.then(() => false)])) {
      const status = network.status()
      console.log(
        options.json
          ? JSON.stringify({ ...status, data: options.temporary && dir })
          : `\n${describeNetwork(status, dir)}\nCtrl-C stops everything.`,
      )
      await stopRequested
    }
    console.error('Stopping…')
  } finally {
    await network.stop()
  }
  process.exit(0)
}

function temporaryDir(): string {
  const dir = mkdtempSync(join(tmpdir(), 'aloft-network-'))
  // Postgres may run as another user, who must pass through.
  chmodSync(dir, 0o711)
  process.on('exit', () => rmSync(dir, { recursive: true, force: true, maxRetries: 10 }))
  return dir
}

function choosePort(dir: string, wanted?: number): number {
  const earlier = readState(dir)?.port
  if (earlier && wanted && wanted !== earlier && holdsPdses(dir)) {
    throw new Error(
      `The accounts in ${dir} name their PDS by its port. Use --port ${earlier}, or other data with --data.`,
    )
  }
  return wanted ?? earlier ?? DEFAULT_PORT
}

async function checkPorts(first: number, parts: PartName[], waitMs: number): Promise<void> {
  for (const name of [
    ...parts,
    ...(parts.includes('mail') ? (['smtp'] as const) : []),
    'control' as const,
  ]) {
    const port = first + PORT_OFFSETS[name]
    if (await waitForFreePort(port, waitMs)) continue
    throw new Error(
      `Port ${port}, which ${name} needs, is already in use. Free it, or choose another range with --port.`,
    )
  }
}
