import type { Account } from '../pds/client.js'
import { isOnDomains } from '../pds/handles.js'
import { counted, type Finding, ok, problem, skipped } from './finding.js'

const MAX_CHECKED = 20

/** Whether apps can confirm the handles, or would show "Invalid Handle". */
export async function checkHandles(
  accounts: AsyncIterable<Account> | Iterable<Account>,
  handleDomains: string[],
  resolve: (handle: string) => Promise<string | undefined>,
): Promise<Finding> {
  const active: Account[] = []
  for await (const account of accounts) if (account.status === 'active') active.push(account)
  if (active.length === 0) return skipped('There is no active account yet.')

  const checked = active.slice(-MAX_CHECKED)
  const dids = await Promise.all(checked.map(({ handle }) => resolve(handle)))
  const broken = checked.filter(({ did }, index) => dids[index] !== did)
  if (broken.length === 0) {
    const which = checked.length < active.length ? `the newest ${MAX_CHECKED}` : `${checked.length}`
    return ok(`Apps can confirm ${which} of ${counted(active.length, 'handle')}.`)
  }
  const advice = broken.map(({ handle, did }) =>
    isOnDomains(handle, handleDomains)
      ? `DNS and the certificate must cover *${handle.slice(handle.indexOf('.'))}.`
      : `Add a TXT record named _atproto.${handle} with the value did=${did}.`,
  )
  return problem(
    `Apps cannot confirm ${broken.map(({ handle }) => handle).join(', ')}, and will show "Invalid Handle".`,
    [...new Set(advice)].join(' '),
  )
}
