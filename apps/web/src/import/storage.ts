// What the page keeps in this browser's IndexedDB. Losing it never causes a duplicate.
import {
  type InputFile,
  type Ledger,
  type Plan,
  pathText,
  type RecordPath,
  replacementsAt,
} from '@aloft/listening-history'
import { createStore, delMany, get, getMany, keys, set } from 'idb-keyval'
import { type Job, NEW_JOB } from './job.js'

const store = createStore('aloft-import-1', 'state')

export async function loadJob(): Promise<{ job: Job; files: InputFile[] }> {
  const [job, files] = await getMany(['job', 'files'], store).catch(() => [])
  return { job: job?.version === 1 ? job : NEW_JOB, files: files ?? [] }
}

export function saveJob(job: Job): Promise<void> {
  return set('job', job, store)
}

export function saveFiles(files: InputFile[]): Promise<void> {
  return set('files', files, store)
}

export function loadLedger(did: string): Promise<Ledger | undefined> {
  return get(`quota ${did}`, store).catch(() => undefined)
}

export function saveLedger(did: string, ledger: Ledger): void {
  set(`quota ${did}`, ledger, store).catch(() => {})
}

interface PastImport {
  id: string
  fingerprint: string
  finished: boolean
}

/** The keys that each import to one account has sent, so that the latest can be undone. */
export class Journal {
  constructor(private readonly did: string) {}

  /** A run that goes on with an unfinished import belongs to it. */
  async add(fingerprint: string, paths: RecordPath[]): Promise<void> {
    const imports = await this.imports()
    let last = imports.at(-1)
    if (!last || last.finished || last.fingerprint !== fingerprint) {
      last = { id: String(Date.now()), fingerprint, finished: false }
      await this.save([...imports, last])
    }
    await this.note(last, paths)
  }

  /** Notes what replaces records of the latest import, to be undone with it. */
  async follow(plan: Plan): Promise<void> {
    const last = (await this.imports()).at(-1)
    if (last) await this.note(last, replacementsAt(plan, new Set(await this.latestPaths())))
  }

  async finish(): Promise<void> {
    await this.save((await this.imports()).map((past) => ({ ...past, finished: true })))
  }

  async latestPaths(): Promise<string[]> {
    return (await getMany<string[]>(await this.latestBatches(), store)).flatMap(
      (paths) => paths ?? [],
    )
  }

  async forgetLatest(): Promise<void> {
    await delMany(await this.latestBatches(), store)
    await this.save((await this.imports()).slice(0, -1))
  }

  private note(past: PastImport, paths: RecordPath[]): Promise<void> {
    return set(`${this.prefix(past)}${crypto.randomUUID()}`, paths.map(pathText), store)
  }

  private async latestBatches(): Promise<string[]> {
    const last = (await this.imports()).at(-1)
    return last
      ? (await keys<string>(store)).filter((key) => key.startsWith(this.prefix(last)))
      : []
  }

  private async imports(): Promise<PastImport[]> {
    return (await get(`imports ${this.did}`, store)) ?? []
  }

  private save(imports: PastImport[]): Promise<void> {
    return set(`imports ${this.did}`, imports, store)
  }

  private prefix({ id }: PastImport): string {
    return `sent ${this.did} ${id} `
  }
}
