import { rmSync } from 'node:fs'
import { counted } from '@aloft/listening-history'
import { describeError } from '@aloft/processes'
import { Accounts, savedSignIns } from './accounts.js'
import { importPlays } from './import-plays.js'
import { type Flags, hasInput, type Settings, settingsFrom } from './settings.js'
import { statePath } from './state.js'
import { Terminal } from './terminal.js'
import { listImports, Upkeep } from './upkeep.js'

export async function run(files: string[], flags: Flags): Promise<void> {
  let settings = settingsFrom(files, flags)
  const terminal = new Terminal(settings)
  try {
    const didChores = await doChores(settings, terminal)
    if (!hasInput(settings) && !isUpkeep(settings)) {
      if (didChores) return
      if (!terminal.canPrompt || settings.mode)
        throw new Error(
          'Name an export, as in: aloft import history.zip --dry-run. See aloft import --help.',
        )
      settings = await (await import('./prompts.js')).wizard(settings)
    }
    const counts = await doTask(settings, terminal)
    if (settings.json) console.log(JSON.stringify(counts))
  } catch (error) {
    terminal.warn(`aloft: ${describeError(error)}`)
    process.exitCode = 1
  } finally {
    terminal.close()
  }
}

function isUpkeep({ mode, undo }: Settings): boolean {
  return undo !== undefined || ['deduplicate', 'correct', 'migrate', 'polish'].includes(mode ?? '')
}

async function doTask(settings: Settings, terminal: Terminal): Promise<object> {
  await using accounts = new Accounts(settings, terminal)
  if (!isUpkeep(settings)) return await importPlays(settings, terminal, accounts)
  const upkeep = new Upkeep(settings, terminal, accounts)
  if (settings.undo) return await upkeep.undo(settings.undo)
  if (settings.mode === 'correct') return await upkeep.correct()
  return await (settings.mode === 'deduplicate' ? upkeep.deduplicate() : upkeep.migrate())
}

/** What concerns this machine rather than a repo. Says whether any was asked for. */
async function doChores(settings: Settings, terminal: Terminal): Promise<boolean> {
  const { clearCache, clearCredentials, logout, listSessions, saveCredentials } = settings
  await using accounts = new Accounts(settings, terminal)
  if (clearCache) {
    rmSync(statePath('cache'), { recursive: true, force: true })
    terminal.say('The cache is cleared.')
  }
  if (clearCredentials || logout) {
    const name = logout === true ? (settings.handle ?? (await accounts.onlySaved())) : logout
    terminal.say(`Forgot ${counted(await accounts.forget(name), 'saved sign-in')}.`)
  }
  const onlySigningIn = saveCredentials && !hasInput(settings) && !isUpkeep(settings)
  if (onlySigningIn) {
    const account = await accounts.choose()
    await account.session()
    terminal.say(`The sign-in of ${account.handle} is saved.`)
  }
  if (listSessions) {
    const lines = (await savedSignIns()).map(
      ({ handle, did, kind }) => `${handle}  ${did}  ${kind}`,
    )
    terminal.say(lines.join('\n') || 'No sign-in is saved.')
  }
  if (settings.listImports) terminal.say(listImports().join('\n') || 'There is no import to undo.')
  return [
    clearCache,
    clearCredentials,
    logout,
    onlySigningIn,
    listSessions,
    settings.listImports,
  ].some(Boolean)
}
