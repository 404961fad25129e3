import { gateway } from '@aloft/api/gateway'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { Paged } from '../api/paged.js'
import { nameOf, useUser } from '../api/session.js'
import { Ask, Card, Field, formatDate, Table } from '../ui/index.js'

async function grant(email: string): Promise<unknown> {
  // A browser accepts addresses that the route does not, such as one without a dot.
  if (!gateway.grantOperator.body.safeParse({ email }).success)
    throw new Error('Give a whole email address, such as ann@example.com.')
  return api.call(gateway.grantOperator, { body: { email } })
}

export function Operators(): ReactNode {
  const ownId = useUser().data?.id
  const add = (
    <Ask
      label="Add operator"
      title="Add an operator"
      action={(value) => grant(value('email'))}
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
      <Paged route={gateway.operators} query={{ limit: 25 }}>
        {({ operators, requireSecondFactor }) => (
          <>
            <Table
              label="Operators"
              rows={operators}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: 'Operator',
                  cell: (operator) => `${nameOf(operator)}${operator.id === ownId ? ' (you)' : ''}`,
                },
                {
                  header: 'Second factor',
                  cell: ({ hasSecondFactor }) => (hasSecondFactor ? 'Yes' : 'No'),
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
                      action={() =>
                        api.call(gateway.revokeOperator, { params: { id: operator.id } })
                      }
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
            <Policy isRequired={requireSecondFactor} />
          </>
        )}
      </Paged>
    </Card>
  )
}

function Policy({ isRequired }: { isRequired: boolean }): ReactNode {
  return (
    <div className="row spread">
      {isRequired ? 'Every operator must have a second factor.' : 'A second factor is optional.'}
      <Ask
        label={isRequired ? 'Make it optional' : 'Require a second factor'}
        title={isRequired ? 'Make the second factor optional?' : 'Require it of every operator?'}
        action={() =>
          api.call(gateway.setOperatorPolicy, { body: { requireSecondFactor: !isRequired } })
        }
      >
        <p>
          {isRequired
            ? 'A password alone will open the console for operators who have none.'
            : 'Operators who have none can still sign in. The console opens for them once they have set one up.'}
        </p>
      </Ask>
    </div>
  )
}
