import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocketServer } from 'ws'
import { FirehoseSocket, MAX_FRAME_BYTES } from './index.js'

async function dial(serverOptions, pingMs) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, ...serverOptions })
  await once(server, 'listening')
  const socket = new FirehoseSocket(new URL(`ws://127.0.0.1:${server.address().port}`), {
    userAgent: 'test',
    pingMs,
    onFrame() {},
  })
  onTestFinished(() => {
    socket.close('done')
    server.close()
  })
  const [peer] = await once(server, 'connection')
  peer.on('error', () => peer.terminate())
  return { socket, peer }
}

test('a quiet host stays connected while it answers pings', async () => {
  const { socket, peer } = await dial({}, 500)
  for (let pings = 0; pings < 3; pings++) await once(peer, 'ping')
  expect(socket.isOpen).toBe(true)
})

test('a host that never answers a ping is dropped', async () => {
  const { socket } = await dial({ autoPong: false }, 20)
  expect(await socket.closed).toBe('no answer to pings')
})

test.each([
  ['text', 'hello', /undecodable/],
  ['bytes that are not CBOR', Buffer.from([0xff, 0xff]), /undecodable/],
  [
    'endless nesting',
    Buffer.concat([Buffer.from('a1626f7001a16178', 'hex'), Buffer.alloc(100_000, 0x81)]),
    /nested/,
  ],
  ['an oversized frame', Buffer.alloc(MAX_FRAME_BYTES + 1), /payload/i],
])('%s closes the socket', async (_name, message, reason) => {
  const { socket, peer } = await dial({})
  peer.send(message)
  expect(await socket.closed).toMatch(reason)
})
