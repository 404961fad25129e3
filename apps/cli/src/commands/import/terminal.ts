import { rmSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { counted } from '@aloft/listening-history'
import type { Settings } from './settings.js'
import { appendPrivately, namesIn, statePath, timeId } from './state.js'

const LOGS_KEPT = 20
const REDRAW_MS = 100
const PREVIEW_LINES = 20
/** The shell's status for a command that was interrupted. */
export const INTERRUPTED = 130

/** Names in a file or a repo must not be able to send commands to the terminal. */
function plain(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '\ufffd')
}

/** Results go to standard output; warnings, questions and progress to standard error. */
export class Terminal {
  readonly canPrompt: boolean
  private logFile: string | undefined
  private unlogged = ''
  private drawnAt = 0
  private answers: AsyncIterator<string> | undefined

  constructor(private readonly settings: Settings) {
    this.canPrompt = !settings.nonInteractive && process.stdin.isTTY && process.stderr.isTTY
    // A reader such as `head` may go away, which is no reason to stop in the middle of a write.
    process.stdout.on('error', () => {})
  }

  say(text = ''): void {
    const { json, quiet } = this.settings
    this.print(text, json || quiet ? undefined : process.stdout)
  }

  detail(text: string): void {
    if (this.settings.verbose) this.print(text, process.stderr)
  }

  warn(text: string): void {
    this.print(text, process.stderr)
  }

  /** What is about to be changed. It is shown even when quiet, if a question will follow. */
  preview<T>(items: T[], describe: (item: T) => string): void {
    const { json, quiet, yes, dryRun, verbose } = this.settings
    const shown = verbose || dryRun ? items : items.slice(0, PREVIEW_LINES)
    const lines = shown.map(describe)
    if (shown.length < items.length)
      lines.push(`  and ${counted(items.length - shown.length, 'other')}; --dry-run lists them all`)
    for (const line of lines) {
      if ((json || quiet) && !yes && !dryRun) this.warn(line)
      else this.say(line)
    }
  }

  /** One line that is drawn over by the next. Only a terminal gets it. */
  status(text: string): void {
    if (!process.stderr.isTTY || this.settings.quiet || Date.now() - this.drawnAt < REDRAW_MS)
      return
    this.drawnAt = Date.now()
    process.stderr.write(`\r${plain(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`)
  }

  clearStatus(): void {
    if (this.drawnAt) process.stderr.write('\r\x1b[K')
    this.drawnAt = 0
  }

  async confirm(question: string): Promise<boolean> {
    if (this.settings.yes) return true
    this.clearStatus()
    if (this.canPrompt) {
      const { confirm } = await import('@clack/prompts')
      const answer = await confirm({
        message: plain(question),
        initialValue: false,
        output: process.stderr,
      })
      return answer === true
    }
    if (!this.settings.nonInteractive) {
      process.stderr.write(`${plain(question)} (y/N) `)
      this.answers ??= createInterface({ input: process.stdin })[Symbol.asyncIterator]()
      const { value, done } = await this.answers.next()
      process.stderr.write('\n')
      if (!done) return /^y(?:es)?$/i.test(value.trim())
    }
    throw new Error(
      `Nobody is there to answer "${question}" Add --yes to go ahead, or --dry-run to look.`,
    )
  }

  /** From here on, and with what was said before, output is also kept in a file. */
  startLog(): void {
    if (this.logFile) return
    const folder = statePath('logs')
    for (const name of namesIn(folder).slice(0, 1 - LOGS_KEPT)) rmSync(statePath('logs', name))
    this.logFile = statePath('logs', `${timeId()}.log`)
    appendPrivately(this.logFile, this.unlogged)
  }

  close(): void {
    this.clearStatus()
    if (this.answers) process.stdin.destroy()
  }

  private print(text: string, stream: NodeJS.WriteStream | undefined): void {
    const line = `${plain(text)}\n`
    if (stream) this.clearStatus()
    stream?.write(line)
    if (this.logFile) appendPrivately(this.logFile, line)
    else if (this.unlogged.length < 1e6) this.unlogged += line
  }
}
