import { expect, test } from 'vitest'
import { nameServerAddresses } from './dns.js'

test('a name server may be given by hostname, and IP addresses stay as they are', async () => {
  const addresses = ['127.0.0.1', '127.0.0.1:5353', '::1', '[::1]:5353']
  expect(await nameServerAddresses([...addresses, 'localhost', 'localhost:5353'])).toEqual([
    ...addresses,
    '127.0.0.1:53',
    '127.0.0.1:5353',
  ])
})
