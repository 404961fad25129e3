import { setImmediate } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Progress } from '../hosts/progress.js'
import { Intake } from './intake.js'

function busyHost(events = {}) {
  const host = { progress: new Progress(0, []), eventsSeen: 0 }
  const socket = {
    isPaused: false,
    pause: () => Object.assign(socket, { isPaused: true }),
    resume: () => Object.assign(socket, { isPaused: false }),
  }
  const intake = new Intake(host, { submit: (_host, _frame, done) => done() }, events, false)
  intake.attach(socket)
  let seq = 0
  return { host, socket, intake, send: (bytes) => intake.receive({ seq: ++seq }, bytes) }
}

test('a busy host is left unread for the rest of a turn, so that consumers get theirs', async () => {
  const { host, socket, send } = busyHost()
  send(200_000)
  expect(socket.isPaused).toBe(false)
  send(100_000)
  send(1_000)
  expect([socket.isPaused, host.eventsSeen]).toEqual([true, 3])
  await setImmediate()
  expect(socket.isPaused).toBe(false)
})

test('the next turn does not resume a host that waits for the log', async () => {
  const events = { isBacklogged: true }
  const { host, socket, send } = busyHost(events)
  send(300_000)
  await setImmediate()
  expect([socket.isPaused, host.eventsSeen]).toEqual([true, 0])
  events.isBacklogged = false
  await expect.poll(() => [socket.isPaused, host.eventsSeen]).toEqual([false, 1])
})
