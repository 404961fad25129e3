// All that is changed about a service so that it can run without Docker's network and the internet.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ADDRESSES, URLS } from '../world/names.ts'
import type { ContainerSpec, Mount } from './container.ts'
import { CADDYFILE } from './official-images.ts'

const AUTHORITIES = '/etc/rehearsal-authorities.pem'

export class Loopback {
  readonly #folder: string
  readonly #authorities: string
  readonly #addresses = new Map<string, string>()

  constructor(folder: string, authorities: string) {
    this.#folder = folder
    this.#authorities = authorities
  }

  /** Gives each service a loopback address of its own, which its name leads to. */
  register(services: string[]): void {
    for (const name of services)
      if (!this.#addresses.has(name))
        this.#addresses.set(name, `127.0.1.${this.#addresses.size + 1}`)
    const lines = [...this.#addresses].map(([name, address]) => `${address} ${name}\n`)
    // The file only grows. If it were truncated first, a running service could find it empty.
    const hosts = join(this.#folder, 'hosts')
    const flag = existsSync(hosts) ? 'r+' : 'w'
    writeFileSync(hosts, ['127.0.0.1 localhost\n', ...lines].join(''), { flag })
  }

  addressOf(service: string): string {
    return this.#addresses.get(service) ?? ''
  }

  adapt(spec: ContainerSpec): ContainerSpec {
    const address = this.addressOf(spec.name)
    // The containers share one network, so "every interface" has to mean the service's own address.
    const settings = Object.entries(spec.env ?? {}).map(([name, value]) => [
      name,
      value.replace(/^(?=:\d+$)/, address),
    ])
    const files = {
      '/etc/hosts': join(this.#folder, 'hosts'),
      '/etc/resolv.conf': '/etc/resolv.conf',
      [AUTHORITIES]: this.#authorities,
    }
    return {
      ...spec,
      env: {
        ...Object.fromEntries(settings),
        // Caddy connects from here, where under Docker it would have a private address.
        TRUSTED_PROXIES: '127.0.0.1',
        NODE_EXTRA_CA_CERTS: AUTHORITIES,
        SSL_CERT_FILE: AUTHORITIES,
      },
      mounts: [
        ...(spec.mounts ?? []).map((one) =>
          one.target === CADDYFILE ? this.#caddyfile(one) : one,
        ),
        ...Object.entries(files).map(([target, source]) => ({ source, target, readOnly: true })),
      ],
    }
  }

  /** A health check asks 127.0.0.1, which in a container is the service itself. */
  adaptCheck(service: string, command: string[]): string[] {
    return command.map((word) => word.replace('127.0.0.1', this.#addresses.get(service) ?? ''))
  }

  #caddyfile(mount: Mount): Mount {
    const source = join(this.#folder, 'Caddyfile')
    const options = `{\n\tacme_ca ${URLS.acme}\n\tdefault_bind ${ADDRESSES.server}\n`
    writeFileSync(source, readFileSync(mount.source, 'utf8').replace(/^{\n/m, options))
    return { ...mount, source }
  }
}
