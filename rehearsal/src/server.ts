import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { parseEnv } from 'node:util'
import { Compose, type Project } from './containers/compose.ts'
import { readServices } from './containers/compose-file.ts'
import { Loopback } from './containers/on-loopback.ts'
import { type Image, mountImage } from './images/store.ts'
import { QUICK_BUILD, sourceOf, type Version } from './places.ts'
import { type Outcome, run, succeeded } from './programs.ts'

export type SettingsFile = '.env' | 'config/settings.env'

/** The operator's machine: a clone, and the containers and volumes that Compose makes from it. */
export class Server {
  readonly compose: Compose
  readonly #folder: string
  readonly #clone: string
  readonly #counterparts: Image
  readonly #loopback: Loopback
  readonly #built: Map<Version, Image> = new Map()
  #version: Version = 'current'
  /** Until a file changes. */
  #project?: Project

  /** `authorities` is a file of the root certificates that its containers trust. */
  constructor(folder: string, counterparts: Image, authorities: string) {
    this.#folder = folder
    this.#clone = join(folder, 'aloft')
    this.#counterparts = counterparts
    this.#loopback = new Loopback(folder, authorities)
    this.compose = new Compose(join(folder, 'volumes'), counterparts, this.#loopback)
  }

  /** As `git clone` or `git pull` would. */
  pull(version: Version): void {
    cpSync(sourceOf(version), this.#clone, { recursive: true })
    this.#version = version
    this.#project = undefined
  }

  read(file: SettingsFile): string {
    return readFileSync(join(this.#clone, file), 'utf8')
  }

  write(file: SettingsFile, text: string): void {
    writeFileSync(join(this.#clone, file), text)
    this.#project = undefined
  }

  /** Sets each setting, on its own line if it has one. `undefined` deletes it. */
  edit(file: SettingsFile, settings: Record<string, string | undefined>): void {
    let text = this.read(file)
    for (const [name, value] of Object.entries(settings)) {
      const line = value === undefined ? '' : `${name}=${value}\n`
      const present = new RegExp(`^#?${name}=.*\n`, 'm')
      text = present.test(text) ? text.replace(present, () => line) : text + line
    }
    this.write(file, text)
  }

  /** Runs a command in the clone. The `docker` commands that it gives are carried out afterwards. */
  async shell(...command: string[]): Promise<void> {
    const [bin, calls] = [join(this.#folder, 'bin'), join(this.#folder, 'docker-calls')]
    mkdirSync(bin, { recursive: true })
    writeFileSync(join(bin, 'docker'), `#!/bin/sh\necho "$*" >>'${calls}'\n`, { mode: 0o755 })
    writeFileSync(calls, '')
    const env = { PATH: `${bin}${delimiter}${process.env.PATH}` }
    await run(command, { cwd: this.#clone, env, log: 'shell' })
    for (const call of readFileSync(calls, 'utf8').match(/.+/g) ?? []) {
      // The command, or the container before this one, may have written settings.
      this.#project = undefined
      succeeded(`docker ${call}`, await this.docker(call))
    }
  }

  /** Takes `compose up`, `compose stop` and `compose run`, with their arguments. */
  async docker(line: string): Promise<Outcome> {
    const [, verb, ...args] = line.split(' ')
    if (verb === 'run') return this.compose.run(await this.#read(), args)
    if (verb === 'up') await this.compose.up(await this.#read())
    else if (verb === 'stop') await this.compose.stop(args)
    else throw new Error(`The rehearsal cannot do "docker ${line}".`)
    return { status: 0, stdout: '', output: '' }
  }

  /** As Prometheus would read them, from within Compose's network. */
  async metricsOf(service: string): Promise<string> {
    const headers = { authorization: `Bearer ${parseEnv(this.read('.env')).ADMIN_PASSWORD}` }
    const url = `http://${this.#loopback.addressOf(service)}:8080/metrics`
    return (await fetch(url, { headers })).text()
  }

  /** Ends every process at once, and deletes the clone and every volume. */
  async lose(): Promise<void> {
    await this.compose.killAll()
    rmSync(this.#folder, { recursive: true })
  }

  async #read(): Promise<Project> {
    this.#project ??= {
      services: await readServices(this.#counterparts, this.#clone),
      built: await this.#image(),
    }
    return this.#project
  }

  async #image(): Promise<Image> {
    const mounted = this.#built.get(this.#version)
    if (mounted) return mounted
    const image = await mountImage(`aloft:${this.#version}`)
    if (this.#version === 'current' && existsSync(QUICK_BUILD))
      await run(['mount', '--bind', QUICK_BUILD, join(image.root, 'app/dist')])
    this.#built.set(this.#version, image)
    return image
  }
}
