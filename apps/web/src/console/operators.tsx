import { gateway } from '@aloft/api/gateway'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { emailOf, type User, useUser } from '../api/session.js'
import { Ask, Card, Field, formatDate, Loaded, Table } from '../ui/index.js'

function nameOf(operator: Pick<User, 'name' | 'email'>): string {
  return emailOf(operator) ?? operator.name
}

export function Operators(): ReactNode {
  const ownId = useUser().data?.id
  const add = (
    <Ask
      label="Add operator"
      title="Add an operator"
      action={(value) => api.call(gateway.grantOperator, { body: { email: value('email') } })}
      done="They are an operator now."
    >
      <Field
        label="Email"
        name="email"
        type="email"
        required
        hint="Of an account here that has confirmed it."
      />
    </Ask>
  )
  return (
    <Card
      title="Operators"
      description="They can do everything in this console, without the admin password."
      actions={add}
    >
      <Loaded query={useRead(gateway.operators)}>
        {({ operators }) => (
          <Table
            label="Operators"
            rows={operators}
            rowKey={({ id }) => id}
            columns={[
              {
                header: 'Operator',
                cell: (operator) => `${nameOf(operator)}${operator.id === ownId ? ' (you)' : ''}`,
              },
              { header: 'Since', cell: ({ grantedAt }) => formatDate(grantedAt) },
              {
                header: '',
                cell: (operator) => (
                  <Ask
                    label="Remove"
                    size="small"
                    title={`Remove ${nameOf(operator)}?`}
                    destructive
                    action={() => api.call(gateway.revokeOperator, { params: { id: operator.id } })}
                    done="The role is taken away."
                  >
                    <p>
                      {operator.id === ownId
                        ? 'You lose the console at once. The admin password, or another operator, can give it back.'
                        : 'They lose the console at once, and keep their account. If they know the admin password, change that too.'}{' '}
                    </p>
                  </Ask>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}
