import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:https'
import { lacksTool, selfSigned, tempPath } from '@aloft/testnet'
import { expect, onTestFinished, test } from 'vitest'
import { Cluster } from './cluster.js'

test.skipIf(lacksTool('openssl'))(
  'the newest token goes only to a server of the named authority (needs openssl)',
  async () => {
    const certificate = selfSigned('IP:127.0.0.1')
    const tokens = []
    const server = createServer(certificate, ({ headers }, response) => {
      tokens.push(headers.authorization)
      response.end('{}')
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close())
    const KUBE_API_URL = `https://127.0.0.1:${server.address().port}`
    const KUBE_TOKEN_FILE = tempPath()
    const trusting = ({ file }) => {
      const cluster = new Cluster({ KUBE_API_URL, KUBE_TOKEN_FILE, KUBE_CA_FILE: file })
      onTestFinished(() => cluster.close())
      return cluster
    }

    const cluster = trusting(certificate)
    for (const token of ['first', 'second']) {
      writeFileSync(KUBE_TOKEN_FILE, `${token}\n`)
      expect(await cluster.get('Pod', 'pds', 'pds-0')).toEqual({})
    }
    const misled = trusting(selfSigned('IP:127.0.0.1'))
    await expect(misled.get('Pod', 'pds', 'pds-0')).rejects.toThrow('certificate')
    expect(tokens).toEqual(['Bearer first', 'Bearer second'])
  },
)
