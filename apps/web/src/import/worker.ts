// Reads the files and the repo, away from the page's own thread. It answers one request.
import {
  ALPHA_COLLECTION,
  counted,
  findCorrections,
  findDuplicates,
  fingerprintOf,
  type History,
  missingFrom,
  overviewOf,
  type ReadOptions,
  type RepoOptions,
  readBound,
  readHistory,
  readRepo,
  recordsAt,
  type SkippedRow,
  type StoredPlay,
} from '@aloft/listening-history'
import { explain } from './job.js'
import { type Prepared, type Reply, type Request, SKIPS_SHOWN } from './prepare.js'

function reply(message: Reply): void {
  postMessage(message)
}

async function storedPlays(
  { account, mode }: Request,
  onLimits?: RepoOptions['onLimits'],
): Promise<StoredPlay[]> {
  if (!account) return []
  reply({ status: 'Reading what your PDS already has' })
  return readRepo(account, {
    onLimits,
    keepAlpha: mode === 'migrate',
    onProgress: (plays) => reply({ status: `Reading your repo: ${counted(plays, 'play')}` }),
  })
}

function historyOf({ files, options }: Request, onSkip?: ReadOptions['onSkip']): Promise<History> {
  const { since, until } = options
  return readHistory(files, {
    ...options,
    since: since ? readBound(since, 'since') : undefined,
    until: until ? readBound(until, 'until') : undefined,
    onProgress: (rows) => reply({ status: `Reading your files: ${counted(rows, 'row')}` }),
    onSkip,
  })
}

async function prepareImport(request: Request): Promise<Prepared> {
  const { collection, newestFirst } = request.options
  const skippedRows: SkippedRow[] = []
  const skippedLines: string[] = []
  const { plays, mistakes, ...history } = await historyOf(request, (row) => {
    if (skippedLines.push(`${JSON.stringify(row)}\n`) <= SKIPS_SHOWN) skippedRows.push(row)
  })
  let hasLimits = false
  const stored = await storedPlays(request, (announced) => {
    hasLimits = announced
  })
  const missing = missingFrom(stored, plays)
  return {
    mode: 'import',
    history,
    plays: plays.length,
    missing: newestFirst ? missing.toReversed() : missing,
    overview: overviewOf(plays),
    fingerprint: fingerprintOf(plays, collection),
    alpha: stored.filter((record) => record.collection === ALPHA_COLLECTION).length,
    wrong: findCorrections(stored, { plays, mistakes }).length,
    hasLimits,
    skippedRows,
    skippedFile: new Blob(skippedLines),
  }
}

async function prepare(request: Request): Promise<Prepared> {
  const { mode } = request
  if (mode === 'import') return prepareImport(request)
  const stored = await storedPlays(request)
  if (mode === 'correct')
    return { mode, corrections: findCorrections(stored, await historyOf(request)) }
  if (mode === 'migrate') return { mode, records: stored }
  if (mode === 'undo') return { mode, records: recordsAt(stored, new Set(request.paths)) }
  return { mode, records: findDuplicates(stored).flatMap(({ remove }) => remove) }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  prepare(data).then(
    (prepared) => reply({ prepared }),
    (error) => reply({ error: explain(error) }),
  )
})
