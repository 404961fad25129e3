import type { IdentityState } from '@aloft/plc'
import { z } from 'zod'

const DID_KEY = 'did:key:'

/** A did:web's document. Its owner may have put anything in it, and all of that is kept. */
export const webDocument = z.looseObject({
  id: z.string(),
  alsoKnownAs: z.array(z.string()).default([]),
  verificationMethod: z
    .array(z.looseObject({ id: z.string(), publicKeyMultibase: z.string().optional() }))
    .default([]),
  service: z
    .array(z.looseObject({ id: z.string(), type: z.unknown(), serviceEndpoint: z.unknown() }))
    .default([]),
})
export type WebDocument = z.output<typeof webDocument>

const nameOf = ({ id }: { id: string }): string => id.slice(id.indexOf('#') + 1)

/** The document in the terms of a did:plc, which has rotation keys too. */
export function stateOfDocument(document: WebDocument): IdentityState {
  const methods = document.verificationMethod.map((method) => [
    nameOf(method),
    method.publicKeyMultibase ? DID_KEY + method.publicKeyMultibase : method.id,
  ])
  const services = document.service.map(({ id, type, serviceEndpoint: endpoint }) => [
    nameOf({ id }),
    {
      type: String(type),
      endpoint: typeof endpoint === 'string' ? endpoint : JSON.stringify(endpoint ?? null),
    },
  ])
  return {
    rotationKeys: [],
    alsoKnownAs: document.alsoKnownAs,
    verificationMethods: Object.fromEntries(methods),
    services: Object.fromEntries(services),
  }
}

/** The document, changed to say `state`. Entries that say the same already stay as they are written. */
export function documentWith(document: WebDocument, state: IdentityState): WebDocument {
  const { id: did } = document
  const old = stateOfDocument(document)
  const entryIn = <T extends { id: string }>(entries: T[], name: string): T | undefined =>
    entries.find((entry) => nameOf(entry) === name)
  return {
    ...document,
    alsoKnownAs: state.alsoKnownAs,
    verificationMethod: Object.entries(state.verificationMethods).map(
      ([name, key]) =>
        (old.verificationMethods[name] === key && entryIn(document.verificationMethod, name)) || {
          id: `${did}#${name}`,
          type: 'Multikey',
          controller: did,
          publicKeyMultibase: key.slice(DID_KEY.length),
        },
    ),
    service: Object.entries(state.services).map(
      ([name, { type, endpoint }]) =>
        (old.services[name]?.endpoint === endpoint && entryIn(document.service, name)) || {
          id: `#${name}`,
          type,
          serviceEndpoint: endpoint,
        },
    ),
  }
}
