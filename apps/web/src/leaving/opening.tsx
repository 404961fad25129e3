import type { Answer } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { Alert, Ask, Card, Copyable, formatTime, Loaded, plural } from '../ui/index.js'

export type Leaving = Answer<typeof provisioner.leaving>

export function refreshMs(leaving: Leaving | undefined): number {
  return leaving?.state === 'opening' ? 1000 : 10_000
}

/** For the owner of a PDS that billing has suspended. */
export function OwnOpening(): ReactNode {
  return (
    <Loaded query={useRead(provisioner.leaving, { every: refreshMs })}>
      {(leaving) => <Opening leaving={leaving} open={() => api.call(provisioner.openForLeaving)} />}
    </Loaded>
  )
}

export function Opening({
  leaving,
  open,
}: {
  leaving: Leaving
  open(): Promise<unknown>
}): ReactNode {
  const { hostname, url, state, openUntil, deleteAfter, openingsLeft, openingHours, refusal } =
    leaving
  if (state === 'running')
    return (
      <Alert tone="success" title={`${hostname} is running`}>
        You can move your account now. If the server is suspended later, this link can start it.
      </Alert>
    )
  if (state === 'deleted') return <Alert tone="danger" title={`${hostname} has been deleted`} />
  if (state === 'opening')
    return <Alert title={`${hostname} is starting`}>This takes a moment.</Alert>
  if (openUntil)
    return (
      <Alert tone="success" title={`${hostname} is open until ${formatTime(openUntil)}`}>
        Move accounts now. It takes no new accounts or uploads. If a tool asks for the old server,
        give <Copyable text={url ?? hostname} />
      </Alert>
    )
  const length = plural(Math.ceil(openingHours), 'hour')
  return (
    <Card
      title="Open it so that accounts can leave"
      description={`${hostname} is offline, and an account can be moved only while it runs.${deleteAfter ? ` It is deleted after ${formatTime(deleteAfter)}.` : ''}`}
      actions={
        !refusal && (
          <Ask
            label="Open for leaving"
            confirm="Open it"
            variant="primary"
            title={`Open ${hostname} for ${length}?`}
            action={open}
          >
            <p>
              It runs at no charge, with no new accounts or uploads, and its unused invites stop
              working. Everyone with an account on it is told by mail.
            </p>
            <p>
              It has {plural(openingsLeft, 'opening')} left, for all its accounts together. Have
              your new host ready first.
            </p>
          </Ask>
        )
      }
    >
      {refusal && <Alert tone="warning">{refusal}</Alert>}
    </Card>
  )
}
