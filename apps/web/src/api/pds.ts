import type { Wire } from '@aloft/api'
import type { listedPds, ownPds } from '@aloft/api/provisioner'

export type Pds = Wire<typeof ownPds>
export type ListedPds = Wire<typeof listedPds>
export type PdsStatus = Pds['status']
