// A small file that a host process writes and its parent reads once the process has died.
import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** The file's descriptor in the host process. */
const FD = 4
/** It holds two 32-bit numbers, at these positions. */
const RUNNING = 0
const OVER_LIMIT = 4

export interface BlackBox {
  /** The key of the PDS whose code ran last. */
  lastKey: number
  wasOverLimit: boolean
}

/** The file has no name, so nothing is left behind. */
export function createBlackBox(): number {
  const path = join(tmpdir(), `aloft-${randomUUID()}`)
  const fd = openSync(path, 'wx+', 0o600)
  unlinkSync(path)
  return fd
}

export function readAndCloseBlackBox(fd: number): BlackBox {
  const numbers = new Uint32Array(2)
  readSync(fd, numbers, 0, numbers.byteLength, 0)
  closeSync(fd)
  return { lastKey: numbers[0] ?? 0, wasOverLimit: numbers[1] === 1 }
}

export function recordRunning(key: number): void {
  record(RUNNING, key)
}

export function recordOverLimit(): void {
  record(OVER_LIMIT, 1)
}

function record(position: number, value: number): void {
  try {
    writeSync(FD, Uint32Array.of(value), 0, 4, position)
  } catch {
    // A full disk costs only the name of the culprit, and must not stop every PDS.
  }
}
