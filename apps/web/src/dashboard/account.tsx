import type { ReactNode } from 'react'
import { Alert, CodeBlock, type Looks, StatusBadge } from '../ui/index.js'

export interface Account {
  did: string
  handle: string
  email: string | null
  emailConfirmed: boolean
  status: 'active' | 'deactivated' | 'takendown'
  createdAt: string
}

export interface Credentials {
  handle: string
  /** Only if the provisioner made it. */
  password?: string
}

const STATUS: Looks<Account['status']> = {
  active: ['success', 'Active'],
  deactivated: ['neutral', 'Deactivated'],
  takendown: ['danger', 'Taken down'],
}

export function AccountBadge({ status }: Account): ReactNode {
  return <StatusBadge status={status} looks={STATUS} />
}

export function MadePassword({ handle, password }: Credentials): ReactNode {
  return (
    password && (
      <Alert tone="success" title={`Copy the password of ${handle} now: it is not shown again`}>
        <CodeBlock label="the password" text={password} />
      </Alert>
    )
  )
}
