import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { EventRate } from '../hosts/event-rate.js'
import { Progress } from '../hosts/progress.js'
import { Intake } from './intake.js'

const finishing = {
  submit(host, { seq }, done) {
    host.progress.finish(seq)
    done()
  },
}
const nextTurn = () => vi.advanceTimersByTime(0)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function intakeOf(pipeline, isRateLimited, events = {}) {
  const host = { accountLimit: 100, progress: new Progress(0, []), eventsSeen: 0 }
  const intake = new Intake(host, pipeline, events, isRateLimited)
  const socket = {
    isPaused: false,
    pause: () => (socket.isPaused = true),
    resume: () => (socket.isPaused = false),
  }
  intake.attach(socket)
  let seq = 0
  const send = (bytes) => intake.receive({ seq: ++seq, time: new Date().toISOString() }, bytes)
  const sendUntilPaused = (bytes, last = Number.POSITIVE_INFINITY) => {
    while (!socket.isPaused && seq < last) {
      send(bytes)
      nextTurn()
    }
  }
  return { host, intake, socket, send, sendUntilPaused }
}

test('a burst beyond the hourly rate waits in the socket, shows as lag, and all arrives', () => {
  const { host, intake, sendUntilPaused } = intakeOf(finishing, true)
  const runFor = (seconds) => {
    for (let step = 0; step < seconds * 10; step++) {
      sendUntilPaused(100, 5_000)
      vi.advanceTimersByTime(100)
    }
  }
  runFor(600)
  expect(host.progress.cursor).toBe(Math.floor(2_600 + 2_600 / 6))
  expect(intake.waitingFor).toBe('rate-limit')
  expect(intake.lagMs).toBeGreaterThan(0)
  runFor(3_000)
  expect([host.eventsSeen, host.progress.cursor, intake.waitingFor]).toEqual([
    5_000,
    5_000,
    undefined,
  ])
})

test.each([
  [false, 3],
  [true, 1],
])('large events that wait are bounded in bytes (other hosts crowding: %s)', (isCrowded, taken) => {
  const { host, intake, sendUntilPaused } = intakeOf({ submit() {}, isCrowded }, false)
  sendUntilPaused(2_000_000)
  expect([host.eventsSeen, intake.waitingFor]).toEqual([taken, 'backlog'])
})

test('the tightest window decides the wait', () => {
  const [rate, rates] = [new EventRate(), { second: 2, hour: 3, day: 100 }]
  expect([0, 0, 0, 500].map((now) => rate.take(rates, now))).toEqual([0, 0, 500, 0])
  expect(rate.take(rates, 10_000)).toBeCloseTo(1_190_000, -1)
})

test('a busy host is left unread for the rest of a turn, so that consumers get theirs', () => {
  const { host, socket, send } = intakeOf(finishing, false)
  send(200_000)
  expect(socket.isPaused).toBe(false)
  send(100_000)
  send(1_000)
  expect([socket.isPaused, host.eventsSeen]).toEqual([true, 3])
  nextTurn()
  expect(socket.isPaused).toBe(false)
})

test('the next turn does not resume a host that waits for the log', () => {
  const events = { isBacklogged: true }
  const { host, socket, send } = intakeOf(finishing, false, events)
  send(300_000)
  nextTurn()
  expect([socket.isPaused, host.eventsSeen]).toEqual([true, 0])
  events.isBacklogged = false
  vi.advanceTimersToNextTimer()
  expect([socket.isPaused, host.eventsSeen]).toEqual([false, 1])
})
