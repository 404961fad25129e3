import { randomUUID } from 'node:crypto'
import { freePortRange, serviceEnv } from '@aloft/testnet'
import { encode } from '@atcute/cbor'
import { Secp256k1Keypair } from '@atproto/crypto'
import { base32 } from 'multiformats/bases/base32'
import { expect, onTestFinished, test } from 'vitest'
import { startDirectory } from './index.js'

async function newIdentity(key) {
  const unsigned = {
    type: 'plc_operation',
    prev: null,
    rotationKeys: [key.did()],
    alsoKnownAs: [`at://${randomUUID()}.test`],
    verificationMethods: {},
    services: {},
  }
  const sig = Buffer.from(await key.sign(encode(unsigned))).toString('base64url')
  const operation = { ...unsigned, sig }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', encode(operation)))
  return { did: `did:plc:${base32.baseEncode(digest).slice(0, 24)}`, operation }
}

test('identities that are created at the same moment are all stored', async () => {
  const port = String(await freePortRange())
  const directory = await startDirectory({ ...(await serviceEnv()), PLC_PORT: port })
  onTestFinished(() => directory.stop())
  const key = await Secp256k1Keypair.create()
  const identities = await Promise.all(Array.from({ length: 40 }, () => newIdentity(key)))

  const answers = await Promise.all(
    identities.map(({ did, operation }) =>
      fetch(`http://127.0.0.1:${port}/${did}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(operation),
      }),
    ),
  )
  expect(answers.map(({ status }) => status)).toEqual(identities.map(() => 200))
})
