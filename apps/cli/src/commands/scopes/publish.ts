import { PasswordSession, type Session } from '@aloft/listening-history'
import { LEXICON_COLLECTION, lexiconTxtName, type Resolver } from '@aloft/network/resolver'
import {
  asPermissionSet,
  diff,
  hasErrors,
  lint,
  PUBLISH_SCOPE,
  parseJson,
  putSetRequest,
  replacedSet,
} from '@aloft/permissions'
import { readTextFile } from '@aloft/text/file'
import { writeLexiconRecord } from '../../network/lexicon-records.js'
import { isLocal, resolverFor, resolverForLexicon } from '../../oauth/resolver.js'
import { publishedSet } from './input.js'
import { differenceLines, printLines, problemLines } from './print.js'

export async function publish(
  file: string,
  { handle, password, data }: { handle: string; password?: string; data: string },
): Promise<void> {
  const text = readTextFile(file)
  const problems = lint(text)
  printLines(problemLines(problems))
  if (hasErrors(problems))
    throw new Error('Nothing was published. A PDS would store this set, and then drop those parts.')
  const set = asPermissionSet(parseJson(text))
  const resolver = await resolverFor(handle, { data })
  const account = await resolver.account(handle)
  const earlier = replacedSet(await resolver.record(account, LEXICON_COLLECTION, set.id))
  if (earlier)
    printLines(['Against the published version:', ...differenceLines(diff(earlier, set)), ''])

  const session: Session & { signOut(): Promise<void> } = password
    ? new PasswordSession(
        await PasswordSession.signIn(account.pds, account.handle ?? account.did, password),
      )
    : await (await import('../../oauth/sign-in.js')).signIn({
        identifier: handle,
        scope: `atproto ${PUBLISH_SCOPE}`,
        resolver,
      })
  try {
    const response = await session.fetchHandler(...putSetRequest(account.did, set))
    if (!response.ok)
      throw new Error(`The PDS refused the record: ${response.status} ${await response.text()}`)
  } finally {
    await session.signOut().catch(() => undefined)
  }
  const name = lexiconTxtName(set.id)
  if (isLocal(resolver)) writeLexiconRecord(data, name, account.did)
  printLines([
    `Published at://${account.did}/${LEXICON_COLLECTION}/${set.id}`,
    '',
    'Servers find it through this DNS record:',
    `  ${name}  TXT  "did=${account.did}"`,
    '',
    await judgeRecord(resolver, set.id, account.did),
  ])
}

async function judgeRecord(resolver: Resolver, nsid: string, did: string): Promise<string> {
  const found = await resolver.authoritiesOf(nsid).catch(() => undefined)
  if (found?.length === 1 && found[0] === did)
    return isLocal(resolver)
      ? 'The local network now serves that record.'
      : 'The record is in place.'
  let state = 'DNS did not answer'
  if (found)
    state =
      found.length > 0
        ? `The record must name this DID alone, but names ${found.join(' and ')}`
        : 'The record is not there yet'
  return `${state}. Check with "aloft scopes dns ${nsid}" before anyone signs in: servers remember a failed look-up for 5 minutes or more.`
}

export async function checkDns(
  nsid: string,
  { point, data }: { point?: string; data: string },
): Promise<void> {
  const name = lexiconTxtName(nsid)
  if (point) {
    const resolver = await resolverFor(point, { data })
    if (!isLocal(resolver))
      throw new Error(
        `${point} is not on the local network. Set a public record with your DNS provider.`,
      )
    writeLexiconRecord(data, name, (await resolver.account(point)).did)
  }
  const resolver = await resolverForLexicon(nsid, data)
  printLines((await resolver.authoritiesOf(nsid)).map((did) => `${name}  TXT  "did=${did}"`))
  const { title = nsid } = (await publishedSet(nsid, data)).defs.main
  printLines([
    `A PDS finds the set "${title}" on the ${isLocal(resolver) ? 'local' : 'public'} network.`,
  ])
}
