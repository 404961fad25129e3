import type { PdsSecrets } from '@aloft/pds'
import type { PdsService } from '../db/schema.js'

/** Where PDSes run. */
export interface Driver {
  readonly name: string
  readonly isClosed: boolean
  /** Returns the PDS's public URL once it is healthy. Repeated and simultaneous calls give one PDS. */
  deploy(service: PdsService, secrets: PdsSecrets): Promise<string>
  /** Whether the PDS would come back by itself after a crash. */
  isManaging(id: string): boolean
  /** Where the provisioner reaches the PDS. */
  internalUrl(id: string): Promise<string>
  diskBytes(id: string): Promise<number>
  close(): Promise<void>
}

export function handleDomainOf(service: PdsService): string {
  return `.${service.hostname}`
}
