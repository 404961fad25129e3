// Runs on a worker thread. It answers each slot with the verifications of its jobs, in order.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads'
import { readJobs, writeVerifications } from './slot.js'
import { type Strictness, verify } from './verify.js'

const { memory, strictness }: { memory: SharedArrayBuffer[]; strictness: Strictness } = workerData
const slots = memory.map((shared) => Buffer.from(shared))
const port = parentPort as MessagePort

port.on('message', ([index, end]: [number, number]) => {
  const slot = slots[index] as Buffer
  const verifications = Array.from(readJobs(slot, end), ({ event, key }) =>
    verify(event, key, false, strictness),
  )
  writeVerifications(slot, verifications)
  port.postMessage('verified')
})
port.postMessage('ready')
