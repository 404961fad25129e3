import { afterEach, expect, test, vi } from 'vitest'
import { lacksTool } from './needs.js'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function given(CI, ALOFT_TEST_WAIVE) {
  vi.stubEnv('CI', CI)
  vi.stubEnv('ALOFT_TEST_WAIVE', ALOFT_TEST_WAIVE)
  return vi.spyOn(process.stderr, 'write').mockReturnValue(true)
}

test.each([
  ['outside CI', '', ''],
  ['in CI when it is waived', 'true', 'exports, no-such-tool'],
])('a missing tool skips with a warning %s', (_, ci, waived) => {
  const warn = given(ci, waived)
  expect(lacksTool('no-such-tool')).toBe(true)
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('need "no-such-tool"'))
})

test('in CI a missing tool fails, whatever else is waived', () => {
  given('true', 'exports,no-such-tool-2')
  expect(() => lacksTool('no-such-tool')).toThrow('add "no-such-tool" to ALOFT_TEST_WAIVE')
})

test('a waiver skips nothing that can run', () => {
  given('true', 'sh')
  expect(lacksTool('sh')).toBe(false)
})
