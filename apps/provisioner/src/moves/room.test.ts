import { expect, test } from 'vitest'
import { requireRoomForMove } from './room.js'

const moves = (own, invited) => [
  ...Array(own).fill({ inviteCode: null }),
  ...Array(invited).fill({ inviteCode: 'code' }),
]

test('the owner and invited people have a limit each', () => {
  expect(() => requireRoomForMove(moves(3, 9), true)).not.toThrow()
  expect(() => requireRoomForMove(moves(0, 10), true)).toThrow('cannot take another move')
  expect(() => requireRoomForMove(moves(2, 10), false)).not.toThrow()
  expect(() => requireRoomForMove(moves(3, 0), false)).toThrow('3 moves are under way')
})
