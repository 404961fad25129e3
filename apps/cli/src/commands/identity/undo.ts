import {
  headOf,
  identityState,
  signerAmong,
  signOperation,
  stateBefore,
  UNDO_WINDOW_MS,
} from '@aloft/plc'
import { Holder, type HolderOptions } from './holder.js'

/** Signs the earlier state again on top of its own operation, which cancels all that came after. */
export async function undo(
  did: string,
  cid: string | undefined,
  options: HolderOptions,
): Promise<void> {
  await using holder = await Holder.open(options)
  const log = await holder.logOf(did)
  const entry = log.findLast((each) => (cid ? each.cid === cid : !each.nullified))
  if (!entry) throw new Error(`${did} has no operation ${cid}.`)
  if (entry.nullified) return console.log('That change has been undone already.')
  const { operation, createdAt } = entry
  const before = stateBefore(entry, log)
  if (!before || !operation.prev) throw new Error('The creation of an identity cannot be undone.')
  if (Date.now() - createdAt.getTime() > UNDO_WINDOW_MS)
    throw new Error(`That change was made at ${createdAt.toISOString()}, over 72 hours ago.`)

  const { rotationKeys } = before
  const signer = await signerAmong(rotationKeys, operation)
  const key = holder.keyAmong(
    rotationKeys.slice(0, Math.max(0, rotationKeys.indexOf(signer ?? ''))),
  )
  if (!key)
    throw new Error(`That change was signed by ${signer}. Your key does not rank above that one.`)

  await holder.approve(did, headOf(log)?.state ?? identityState.parse({}), before)
  await holder.directory.submit(did, await signOperation(before, operation.prev, key))
  console.log(
    `The change is undone. ${signer} is still listed, and can make it again. If that key is in the wrong hands, move the account with \`aloft identity rescue\`.`,
  )
}
