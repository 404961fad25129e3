import { randomBytes } from 'node:crypto'
import { addressRecords } from '@aloft/network/dns'
import { describeError, type Env } from '@aloft/service'
import { type Finding, ok, problem, skipped, TIMEOUT_MS, warning } from './finding.js'
import { isProduction } from './settings.js'

/** The web app, the relay, and any PDS or handle must all lead to this installation. */
export async function checkDns(env: Env, relayHost?: string): Promise<Finding[]> {
  if (!isProduction(env)) return [skipped('A development network needs none.')]
  const web = URL.parse(env.PUBLIC_URL ?? '')?.hostname
  const domain = env.PDS_DRIVER === 'remote' ? undefined : env.PDS_DOMAIN
  // A name that nobody has made resolves only by a wildcard.
  const unused = `check-${randomBytes(4).toString('hex')}`
  const names = [
    web && { name: web, shown: web, record: web },
    relayHost && { name: relayHost, shown: relayHost, record: relayHost },
    domain && { name: `${unused}.${domain}`, shown: `<pds>.${domain}`, record: `*.${domain}` },
    domain && {
      name: `alice.${unused}.${domain}`,
      shown: `<handle>.<pds>.${domain}`,
      record: `*.${domain}`,
    },
  ].filter((name) => typeof name === 'object')
  if (names.length === 0) return [skipped('These services have no public name.')]

  try {
    const dns = {
      servers: env.DNS_SERVERS?.match(/[^\s,]+/g) ?? undefined,
      timeoutMs: TIMEOUT_MS / 4,
    }
    const answers = await Promise.all(names.map(({ name }) => addressRecords(name, dns)))
    const [home = []] = answers
    return names.map(({ shown, record }, index) => {
      const addresses = answers[index] ?? []
      if (addresses.length === 0) {
        return problem(`${shown} has no address.`, `Add an A record for ${record}.`)
      }
      const leads = `${shown} leads to ${addresses.join(', ')}`
      return home.length === 0 || addresses.some((address) => home.includes(address))
        ? ok(`${leads}.`)
        : warning(
            `${leads}, but ${names[0]?.shown} to ${home.join(', ')}.`,
            `Unless both reach this installation, correct the record for ${record}.`,
          )
    })
  } catch (error) {
    return [
      problem(`DNS gave no answer: ${describeError(error)}`, "Check this machine's resolver."),
    ]
  }
}
