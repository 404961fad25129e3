import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { freePortRange, tempPath } from '@aloft/testnet'
import { expect, onTestFinished, test, vi } from 'vitest'
import { demo } from '../commands/demo.js'
import { claim, requireReadyNetwork } from './control.js'

async function networkThatSays(status) {
  const dir = tempPath()
  mkdirSync(dir, { recursive: true })
  await claim(dir, await freePortRange(), status)
  return dir
}

test('the demo waits for a network that is starting, and says so once', async () => {
  const said = vi.spyOn(console, 'error').mockReturnValue()
  onTestFinished(() => said.mockRestore())
  let asked = 0
  const data = await networkThatSays(() => ({ ready: ++asked === 3, urls: {} }))
  await expect(demo({ data })).rejects.toThrow('needs the whole network')
  expect(asked).toBe(3)
  expect(said.mock.calls).toEqual([['Aloft is still starting. Waiting for it…']])
})

test('the wait ends when the network takes too long, or stops', async () => {
  const dir = await networkThatSays(() => ({ ready: false }))
  await expect(requireReadyNetwork(dir, vi.fn(), 0)).rejects.toThrow('not ready within')
  const stop = () => rmSync(join(dir, 'up.json'))
  await expect(requireReadyNetwork(dir, stop)).rejects.toThrow('No network is running')
})
