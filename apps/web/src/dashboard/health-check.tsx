import type { Answer } from '@aloft/api'
import type { provisioner } from '@aloft/api/provisioner'
import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Button, formatTime, Loaded, type Looks, StatusBadge } from '../ui/index.js'

type Health = Answer<typeof provisioner.health>

const STATUS: Looks<Health['checks'][number]['status']> = {
  ok: ['success', 'Good'],
  warning: ['warning', 'Warning'],
  problem: ['danger', 'Problem'],
  skipped: ['neutral', 'Skipped'],
}

export function HealthCheck({ health }: { health: UseQueryResult<Health> }): ReactNode {
  return (
    <Loaded query={health}>
      {({ checks, checkedAt }) => (
        <>
          <ul className="plain list">
            {checks.map(({ id, title, status, message, advice }) => (
              <li key={id}>
                <div className="row spread">
                  <strong>{title}</strong>
                  <StatusBadge status={status} looks={STATUS} />
                </div>
                <p className="muted">{message}</p>
                {advice && <p>{advice}</p>}
              </li>
            ))}
          </ul>
          <div className="row spread">
            <span className="muted small">Checked on {formatTime(checkedAt)}</span>
            <Button busy={health.isFetching} onClick={() => health.refetch()}>
              Check again
            </Button>
          </div>
        </>
      )}
    </Loaded>
  )
}
