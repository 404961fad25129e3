import {
  type Outcome,
  type Plan,
  type Progress,
  type Refusal,
  writePlan,
} from '@aloft/listening-history'
import { useEffect, useRef, useState } from 'react'
import type { Account } from './account.js'
import { type Options, readsFiles } from './job.js'
import type { Prepared } from './prepare.js'
import { Journal, loadLedger, saveLedger } from './storage.js'

export interface Run {
  progress?: Progress
  outcome?: Outcome
  /** Whether refused records may be tried without their MusicBrainz ids. */
  question?: Refusal & { answer(yes: boolean): void }
  start(account: Account): Promise<Outcome>
  stop(): void
}

export function useRun(prepared: Prepared, plan: Plan, options: Options): Run {
  const [state, setState] = useState<Pick<Run, 'progress' | 'outcome' | 'question'>>({})
  const running = useRef<AbortController>(undefined)
  const stop = (): void => running.current?.abort()
  useEffect(() => () => running.current?.abort(), [])

  async function start({ did, session }: Account): Promise<Outcome> {
    running.current = new AbortController()
    const { signal } = running.current
    setState({ progress: { done: 0, refused: 0, total: plan.size, perSecond: 0, msLeft: 0 } })
    const journal = new Journal(did)
    if (prepared.mode === 'correct') await journal.follow(plan).catch(() => {})
    const outcome = await writePlan(session, plan, {
      signal,
      ledger: await loadLedger(did),
      dailyCap: options.dailyCap,
      withoutMbids: readsFiles(prepared.mode) && options.withoutMbids,
      onLedger: (ledger) => saveLedger(did, ledger),
      onProgress: (progress) => setState({ progress }),
      // Where the browser stores nothing the page has said so, and only the undo is lost.
      beforeCreate: (paths) =>
        prepared.mode === 'import'
          ? journal.add(prepared.fingerprint, paths).catch(() => {})
          : undefined,
      mayDropMbids: (refusal) =>
        new Promise((answer, stopped) => {
          signal.addEventListener('abort', stopped)
          setState(({ progress }) => ({ progress, question: { ...refusal, answer } }))
        }),
    })
    if (prepared.mode === 'import' && !outcome.stopped) await journal.finish().catch(() => {})
    if (prepared.mode === 'undo' && outcome.done === plan.size) await journal.forgetLatest()
    setState({ outcome })
    return outcome
  }
  return { ...state, start, stop }
}
