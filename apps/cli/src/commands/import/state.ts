// What the importer keeps under $ALOFT_HOME/import. Losing it never causes a duplicate.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import {
  type Ledger,
  type Plan,
  pathText,
  type RecordPath,
  replacementsAt,
} from '@aloft/listening-history'
import { aloftHome, createDataDir } from '../../network/data-dir.js'

export function statePath(...parts: string[]): string {
  return join(aloftHome(), 'import', ...parts)
}

/** Any text as one part of a path. */
export function fileNameFor(text: string): string {
  return text.replace(/[^\w-]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
}

export function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : []
}

function makeFolderFor(file: string): void {
  createDataDir(aloftHome())
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 })
}

export function appendPrivately(file: string, text: string): void {
  makeFolderFor(file)
  appendFileSync(file, text, { mode: 0o600 })
}

/** A damaged file reads as none: all that is kept this way can be learnt again. */
export function readJson<T extends { version: 1 }>(file: string): T | undefined {
  try {
    const content = JSON.parse(readFileSync(file, 'utf8'))
    return content.version === 1 ? content : undefined
  } catch {
    return undefined
  }
}

export function writeJson<T extends { version: 1 }>(file: string, content: T): void {
  makeFolderFor(file)
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(content), { mode: 0o600 })
  renameSync(`${file}.${process.pid}`, file)
}

/** An id made of the time, which sorts and is a valid file name everywhere. */
export function timeId(): string {
  return new Date().toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-')
}

export interface PastImport {
  version: 1
  id: string
  handle: string
  files: string[]
  fingerprint: string
  finished: boolean
}

export class AccountState {
  private readonly folder: string

  constructor(did: string) {
    this.folder = statePath('accounts', fileNameFor(did))
  }

  static all(): AccountState[] {
    return namesIn(statePath('accounts')).map((name) => new AccountState(decodeURIComponent(name)))
  }

  readLedger(): Ledger | undefined {
    return readJson(join(this.folder, 'quota.json'))
  }

  saveLedger(ledger: Ledger): void {
    writeJson(join(this.folder, 'quota.json'), ledger)
  }

  /** Oldest first. */
  imports(): PastImport[] {
    return namesIn(join(this.folder, 'imports'))
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => readJson<PastImport>(join(this.folder, 'imports', name)) ?? [])
  }

  saveImport(past: PastImport): void {
    writeJson(this.importFile(past.id, 'json'), past)
  }

  /** The break comes first, so that a line cut short by a crash spoils no other. */
  addPaths(id: string, paths: RecordPath[]): void {
    appendPrivately(this.importFile(id, 'keys'), `\n${paths.map(pathText).join('\n')}`)
  }

  /** What an import sent, less what never landed and a later import then wrote. */
  pathsOf(id: string): Set<string> {
    const sent = (of: string): string[] => {
      const file = this.importFile(of, 'keys')
      return existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : []
    }
    const paths = new Set(sent(id))
    for (const later of this.imports())
      if (later.id > id) for (const path of sent(later.id)) paths.delete(path)
    return paths
  }

  /** Notes each replacement under the import of the record that it replaces, to be undone with that. */
  follow(plan: Plan): void {
    for (const { id } of this.imports()) {
      const paths = replacementsAt(plan, this.pathsOf(id))
      if (paths.length) this.addPaths(id, paths)
    }
  }

  forgetImport(id: string): void {
    for (const ending of ['json', 'keys']) rmSync(this.importFile(id, ending), { force: true })
  }

  private importFile(id: string, ending: string): string {
    return join(this.folder, 'imports', `${fileNameFor(id)}.${ending}`)
  }
}
