import type { Answer, Wire } from '@aloft/api'
import type { account, provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { Alert, CodeBlock, type Looks, StatusBadge } from '../ui/index.js'

export type Account = Wire<typeof account>

export type Credentials = Pick<Answer<typeof provisioner.createAccount>, 'handle' | 'password'>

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
