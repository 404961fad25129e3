import {
  type Hints,
  parseServer,
  parseServicesFile,
  ServiceDirectory,
} from '@aloft/service-directory'
import { readTextFile } from '@aloft/text/file'
import { formatTable } from '../../table.js'

interface ListOptions {
  file?: string
  json?: boolean
}

const REASONS = {
  choice: 'by choice',
  issuer: 'by its OAuth issuer',
  pds: 'by its PDS',
  default: 'the default, since no service claims it',
}

export async function list({ file, json }: ListOptions): Promise<void> {
  const { services } = open(file)
  if (json) return console.log(JSON.stringify({ services }))
  const rows = services.map(({ id, name, homeUrl, issuerPatterns, pdsPatterns }) => [
    id,
    name,
    homeUrl,
    [...new Set([...issuerPatterns, ...pdsPatterns])].join(', '),
  ])
  console.log(formatTable(['ID', 'NAME', 'APP', 'HOSTS'], rows))
}

export async function detect(
  subject: string | undefined,
  options: ListOptions & Hints & { data: string },
): Promise<void> {
  const { choice, data, file, json } = options
  let { issuer, pds } = options
  if (!subject && !issuer && !pds)
    throw new Error('Give a handle, a DID, --pds URL or --issuer URL.')
  for (const url of [issuer, pds])
    if (url && !parseServer(url)) throw new Error(`"${url}" is not the URL of a server.`)
  const directory = open(file)
  if (choice && !directory.get(choice))
    throw new Error(`There is no service "${choice}". See "aloft services list".`)

  let name: string | undefined
  if (subject) {
    const { resolverFor } = await import('../../oauth/resolver.js')
    const resolver = await resolverFor(subject, { data })
    const account = await resolver.account(subject)
    name = account.handle ?? account.did
    pds ??= account.pds
    issuer ??= await resolver.issuerOf(account.pds).catch(() => undefined)
  }
  const { service, by } = directory.detect({ choice, issuer, pds })
  const profileUrl = name && service.profileUrl(name)
  if (json)
    console.log(JSON.stringify({ id: service.id, name: service.name, by, issuer, pds, profileUrl }))
  else
    console.log(`${service.name} (${service.id}): ${REASONS[by]}\n${profileUrl ?? service.homeUrl}`)
}

function open(file?: string): ServiceDirectory {
  return new ServiceDirectory(file ? parseServicesFile(readTextFile(file), file) : [])
}
