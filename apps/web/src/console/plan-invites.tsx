import type { ReactNode } from 'react'
import { usePlanName, usePlans } from '../api/billing.js'
import { post } from '../api/client.js'
import { useGet } from '../api/hooks.js'
import { Ask, Badge, Card, Copyable, Empty, Field, Loaded, Select, Table } from '../ui/index.js'

const INVITES = '/api/console/billing/invites'

interface Invite {
  code: string
  plan: string
  note: string | null
  usedBy: string | null
}

/** Shown only where a plan is by invitation. */
export function PlanInvites(): ReactNode {
  const plans = usePlans().data?.plans.filter(({ inviteOnly }) => inviteOnly) ?? []
  const planName = usePlanName()
  const list = useGet<{ invites: Invite[] }>(INVITES, { enabled: plans.length > 0 })
  const create = (
    <Ask
      label="New invitation"
      confirm="Create invitation"
      title="New invitation"
      action={(value) => post(INVITES, { plan: value('plan'), note: value('note') || undefined })}
    >
      <Select label="Plan" name="plan">
        {plans.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
      <Field label="Note" name="note" hint="Whom it is for. Only operators see this." />
    </Ask>
  )
  return (
    plans.length > 0 && (
      <Card
        title="Invitations"
        description="Each code lets one customer order a plan that is by invitation."
        actions={create}
      >
        <Loaded query={list}>
          {({ invites }) => (
            <Table
              label="Invitations"
              rows={invites}
              rowKey={({ code }) => code}
              empty={<Empty title="No invitations yet">Create one, and send its code.</Empty>}
              columns={[
                { header: 'Code', cell: ({ code }) => <Copyable text={code} /> },
                {
                  header: 'Plan',
                  cell: ({ plan }) => planName(plan),
                },
                { header: 'Note', cell: ({ note }) => note },
                {
                  header: 'Status',
                  cell: ({ usedBy }) =>
                    usedBy ? <Badge>Used</Badge> : <Badge tone="success">Open</Badge>,
                },
                {
                  header: '',
                  cell: ({ code, usedBy }) =>
                    !usedBy && (
                      <Ask
                        label="Revoke"
                        size="small"
                        title={`Revoke ${code}?`}
                        destructive
                        action={() => post(`${INVITES}/${encodeURIComponent(code)}/revoke`)}
                      >
                        <p>Nobody will be able to order with it.</p>
                      </Ask>
                    ),
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
    )
  )
}
