import { lookup } from 'node:dns/promises'
import { readFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { addressRecords } from './dns.js'

const TRY_MS = 1_500
/** Within the 5 s that a request or a handshake gets. */
const DEADLINE_MS = 4_000
const HOSTS_FILE_TTL_MS = 5_000

let hostsFile: { readAt: number; lines: Promise<string[][]> } | undefined

/**
 * The addresses to connect to: from the hosts file, or else from DNS. The system's resolver runs
 * two lookups at a time and cannot be cancelled, so one name whose servers hang would delay all
 * others. It gets only what may be a private name, which needs its search domains.
 */
export async function addressesOf(
  name: string,
  { servers, mayBePrivate }: { servers?: string[]; mayBePrivate: boolean },
): Promise<string[]> {
  const listed = await inHostsFile(name)
  if (listed.length > 0) return listed
  const options = { servers, timeoutMs: TRY_MS, deadlineMs: DEADLINE_MS }
  const found = name.includes('.')
    ? await addressRecords(name, options).catch((cause: unknown) => {
        throw Object.assign(new Error(`DNS gave no answer about ${name}`, { cause }), {
          code: 'EAI_AGAIN',
        })
      })
    : []
  if (found.length > 0 || !(mayBePrivate || name === 'localhost')) return found
  return (await lookup(name, { all: true })).map(({ address }) => address)
}

async function inHostsFile(name: string): Promise<string[]> {
  if (!hostsFile || performance.now() - hostsFile.readAt > HOSTS_FILE_TTL_MS)
    hostsFile = { readAt: performance.now(), lines: readHostsFile() }
  return (await hostsFile.lines).flatMap(([address = '', ...names]) =>
    names.includes(name) && isIP(address) ? address : [],
  )
}

async function readHostsFile(): Promise<string[][]> {
  const text = await readFile('/etc/hosts', 'utf8').catch(() => '')
  return text.split('\n').map((line) => line.replace(/#.*/, '').trim().toLowerCase().split(/\s+/))
}
