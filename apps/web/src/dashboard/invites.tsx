import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { Paged } from '../api/paged.js'
import {
  Ask,
  Badge,
  Card,
  Copyable,
  Empty,
  Field,
  formatCount,
  formatDate,
  plural,
  Table,
} from '../ui/index.js'

export function Invites(): ReactNode {
  const create = (
    <Ask
      label="New invite"
      confirm="Create invite"
      title="New invite"
      variant="primary"
      done="The invite is created."
      action={(value) =>
        api.call(provisioner.createInvite, { body: { useCount: Number(value('uses')) } })
      }
    >
      <Field
        label="How many people may use it"
        name="uses"
        type="number"
        min={1}
        defaultValue={1}
        required
      />
    </Ask>
  )
  return (
    <Card
      title="Invites"
      description="Nobody can sign up on your PDS from an app without one of these codes."
      actions={create}
    >
      <Paged route={provisioner.invites}>
        {({ invites }) => (
          <Table
            label="Invites"
            rows={invites}
            rowKey={({ code }) => code}
            empty={
              <Empty title="No invites yet">
                Create one, and send it with your server's address.
              </Empty>
            }
            pageSize={100}
            columns={[
              { header: 'Code', cell: ({ code }) => <Copyable text={code} /> },
              {
                header: 'Status',
                cell: ({ disabled, remaining }) =>
                  disabled ? (
                    <Badge>Disabled</Badge>
                  ) : remaining > 0 ? (
                    <Badge tone="success">{plural(remaining, 'use')} left</Badge>
                  ) : (
                    <Badge>Used up</Badge>
                  ),
              },
              { header: 'Sign-ups', cell: ({ usedBy }) => formatCount(usedBy.length) },
              { header: 'Created', cell: ({ createdAt }) => formatDate(createdAt) },
              {
                header: '',
                cell: ({ code, disabled, remaining }) =>
                  !disabled &&
                  remaining > 0 && (
                    <Ask
                      label="Disable"
                      size="small"
                      title={`Disable ${code}?`}
                      destructive
                      action={() => api.call(provisioner.disableInvite, { body: { code } })}
                      done="The invite is disabled."
                    >
                      <p>Nobody else can sign up with it. Accounts that used it are not touched.</p>
                    </Ask>
                  ),
              },
            ]}
          />
        )}
      </Paged>
    </Card>
  )
}
