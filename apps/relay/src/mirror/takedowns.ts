import { repeat, type Shell } from '@aloft/service'
import { Takedowns } from '../accounts/takedowns.js'
import { type MirrorState, saveMirrorState } from './folder.js'

const SAVE_RETRY_MS = 5_000

/** A mirror's copy of the takedowns, which is saved in its folder after each change. */
export function keepTakedowns(
  folder: string,
  { id, takenDown }: MirrorState,
  { log, defer }: Pick<Shell, 'log' | 'defer'>,
): Takedowns {
  const takedowns = new Takedowns()
  for (const did of takenDown) takedowns.set(did, true)
  let [changes, saved] = [0, 0]
  const saver = repeat('Saving the takedowns', SAVE_RETRY_MS, log, async () => {
    const upTo = changes
    if (upTo > saved) await saveMirrorState(folder, { id, takenDown: [...takedowns.dids] })
    saved = upTo
  })
  defer(() => saver.stop())
  takedowns.on('changed', () => {
    changes++
    saver.wake()
  })
  return takedowns
}
