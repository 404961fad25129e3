import { setTimeout as sleep } from 'node:timers/promises'
import type { PdsSecrets } from '@aloft/pds'
import type { Task, TaskResult } from '../archive/task.js'
import type { Pds } from '../db/tables.js'

export interface Outcome {
  /** What the driver could not do, and the operator has to. */
  notice?: string
}

export interface Deployment extends Outcome {
  url: string
  namespace?: string
}

export interface Access {
  /** Where the provisioner reaches the PDS, which need not be where the public does. */
  url: string
  adminPassword: string
}

/**
 * Where PDSes run. Any call may be cut off by a crash and made again, so each has the same result
 * when repeated. The caller holds the PDS's lock, and `signal` aborts when that no longer holds.
 */
export interface Driver {
  readonly name: string
  /** The version of the PDS that `deploy` runs, if the driver chooses it. */
  readonly version?: string
  /** Changes when the operator changes anything that every PDS is deployed with. */
  readonly release: string
  /** Whether the PDSes stop when the provisioner does. */
  readonly ownsProcesses?: boolean
  /** Waits, briefly at most, until calls to a PDS that is starting wait for it rather than fail. */
  untilListening?(id: string): Promise<void>

  /** Makes, changes or resumes the PDS, and returns once it is healthy. A disk never shrinks. */
  deploy(pds: Pds, secrets: PdsSecrets, signal: AbortSignal): Promise<Deployment>
  /** Returns once the PDS has stopped. Its data stays. */
  stop(pds: Pds, signal: AbortSignal): Promise<Outcome>
  /** Removes the PDS and its data. */
  destroy(pds: Pds, signal: AbortSignal): Promise<Outcome>
  /** Runs a task beside the PDS's data. Absent where the driver cannot reach that. */
  runTask?(pds: Pds, task: Task, signal: AbortSignal): Promise<TaskResult>
  /** Takes the operator's word after `ServerUnknown`: the server's id, or null if none was made. */
  resolve?(pds: Pds, remoteId: string | null): Promise<void>

  isUp(pds: Pds): Promise<boolean>
  access(pds: Pds, secrets: PdsSecrets): Promise<Access>
  diskBytes?(pds: Pds): Promise<number>
  close(): Promise<void>
}

/** A task ran and failed, so it is certain to be over. After any other error it may be running. */
export class TaskFailed extends Error {
  override name = 'TaskFailed'
}

/** A server may exist that we have no id for, so asking again could make a second. */
export class ServerUnknown extends Error {
  override name = 'ServerUnknown'
}

export function handleDomainOf(pds: Pick<Pds, 'hostname'>): string {
  return `.${pds.hostname}`
}

/** The names that lead to a PDS. Each also does so with one more label in front. */
export function namesOf(pds: Pick<Pds, 'hostname' | 'customDomains'>): string[] {
  return [...new Set([pds.hostname, ...pds.customDomains])]
}

const SLOWEST_POLL_MS = 2_000

/** Asks `obstacle` until it names none. The last one named is the reason for giving up. */
export async function waitOut(
  obstacle: () => Promise<string | undefined>,
  signal: AbortSignal,
  minutes = 10,
): Promise<void> {
  const deadline = Date.now() + minutes * 60_000
  for (let pause = 25; ; pause = Math.min(pause * 1.5, SLOWEST_POLL_MS)) {
    const reason = await obstacle()
    if (!reason) return
    if (Date.now() > deadline) throw new Error(`After ${minutes} minutes, ${reason}`)
    await sleep(pause, undefined, { signal })
  }
}
