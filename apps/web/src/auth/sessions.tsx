import { gateway } from '@aloft/api/gateway'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { Badge, Card, formatTime, Loaded, Table } from '../ui/index.js'

/** The first match counts, as each of these also names those after it. */
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ }
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
}

function deviceOf(userAgent: string): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0],
  )
  if (!browser) return userAgent.slice(0, 40) || 'Unknown'
  return system ? `${browser} on ${system}` : browser
}

export function Sessions(): ReactNode {
  const ownId = useRead(gateway.session).data?.session.id
  const sessions = useRead(gateway.sessions)
  const endOthers = (
    <ActionButton
      disabled={(sessions.data?.length ?? 0) < 2}
      action={() => api.call(gateway.endOtherSessions)}
      done="Your other sessions have ended."
    >
      End all others
    </ActionButton>
  )
  return (
    <Card title="Sessions" description="Where you are signed in." actions={endOthers}>
      <Loaded query={sessions}>
        {(rows) => (
          <Table
            label="Sessions"
            rows={rows.toSorted((a, b) => b.createdAt.localeCompare(a.createdAt))}
            rowKey={({ id }) => id}
            columns={[
              { header: 'Device', cell: ({ userAgent }) => deviceOf(userAgent ?? '') },
              { header: 'IP address', cell: ({ ipAddress }) => ipAddress },
              { header: 'Signed in', cell: ({ createdAt }) => formatTime(createdAt) },
              {
                header: '',
                cell: ({ id, token }) =>
                  id === ownId ? (
                    <Badge tone="info">This session</Badge>
                  ) : (
                    <ActionButton
                      size="small"
                      action={() => api.call(gateway.endSession, { body: { token } })}
                      done="That session has ended."
                    >
                      End
                    </ActionButton>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}
