import { gateway } from '@aloft/api/gateway'
import { type ReactNode, useState } from 'react'
import { api } from '../api/api.js'
import { useRead, useSettled } from '../api/hooks.js'
import { nameOf } from '../api/session.js'
import { OwnPassword } from '../auth/confirm-identity.js'
import { Ask, Badge, Card, Empty, Field, formatDate, Loaded, Table } from '../ui/index.js'

/** Everyone who can sign in to the site, whether or not they have ordered. */
export function SignIns(): ReactNode {
  const [text, setText] = useState('')
  const search = useSettled(text.trim())
  return (
    <Card title="Site accounts" description="The newest 50 that match, with or without an order.">
      <Field
        label="Find an account"
        type="search"
        maxLength={254}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Loaded query={useRead(gateway.findAccounts, { query: { search }, keep: true })}>
        {({ accounts }) => (
          <Table
            label="Site accounts"
            rows={accounts}
            rowKey={({ id }) => id}
            filter={search}
            empty={<Empty title="No account matches" />}
            columns={[
              {
                header: 'Account',
                cell: (account) => (
                  <span className="row">
                    {nameOf(account)}
                    {!account.emailVerified && <Badge tone="warning">No confirmed address</Badge>}
                  </span>
                ),
              },
              { header: 'Since', cell: ({ createdAt }) => formatDate(createdAt) },
              {
                header: '',
                cell: (account) => (
                  <div className="row end">
                    {account.hasSecondFactor && (
                      <RemoveFactor id={account.id} name={nameOf(account)} />
                    )}
                    <CloseAccount id={account.id} name={nameOf(account)} />
                  </div>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  )
}

function RemoveFactor({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <Ask
      label="Remove second factor"
      size="small"
      title={`Remove the second factor of ${name}?`}
      destructive
      action={(value) =>
        api.call(gateway.removeSecondFactor, {
          params: { id },
          body: { password: value('password') },
        })
      }
      done="Their second factor is removed."
    >
      <p>
        Their password or handle will be enough to sign in. Be sure who is asking: a mail from their
        address is not proof.
      </p>
      <OwnPassword />
    </Ask>
  )
}

function CloseAccount({ id, name }: { id: string; name: string }): ReactNode {
  return (
    <Ask
      label="Close account"
      size="small"
      title={`Close the account of ${name}?`}
      destructive
      typed="close"
      action={(value) =>
        api.call(gateway.closeAnyAccount, { params: { id }, body: { password: value('password') } })
      }
      done="The account is closed."
    >
      <p>Their personal data is erased in every service. This cannot be undone.</p>
      <OwnPassword />
    </Ask>
  )
}
