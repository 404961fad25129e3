import { invalidRequest } from '@aloft/service'

export async function requireIdentifier(text: string): Promise<string> {
  const identifier = (await import('@aloft/network/resolver')).parseIdentifier(text)
  if (!identifier) throw invalidRequest('Give a handle, such as ann.example.com, or a DID.')
  return identifier
}
