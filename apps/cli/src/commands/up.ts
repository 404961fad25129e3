import { join, resolve } from 'node:path'
import { onStopRequest, waitForFreePort } from '@aloft/processes'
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
  json?: boolean
}

export async function up(options: UpOptions): Promise<void> {
  const dir = resolve(options.data)
  const parts = partsFor(options.only, process.env)
  createDataDir(dir)
  const wasKilled = await clearStaleClaim(dir)
  const port = choosePort(dir, options.port)
  await checkPorts(port, parts, wasKilled ? ORPHAN_WAIT_MS : 0)

  let network: Network
  await claim(dir, port + PORT_OFFSETS.control, () => network.status())
  process.env.NODE_COMPILE_CACHE ??= join(dir, 'cache')
  network = new Network(planNetwork(dir, saveState(dir, port), process.env), parts, console.error)
  // A reader that has gone away, such as `head`, is no reason to stop.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)

  console.error(`Starting Aloft in ${dir}`)
  const stopRequested = new Promise((resolve) => onStopRequest(resolve))
  try {
    if (await Promise.race([network.start().then(() => true), stopRequested.then(() => false)])) {
      const status = network.status()
      console.log(
        options.json
          ? JSON.stringify(status)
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
