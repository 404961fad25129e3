import type { Wire } from '@aloft/api'
import type { domain } from '@aloft/api/provisioner'
import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useChange, useRead } from '../api/hooks.js'
import {
  Alert,
  Ask,
  Badge,
  Button,
  Card,
  Copyable,
  Empty,
  ErrorAlert,
  Field,
  Form,
  formatAgo,
  Loaded,
  Table,
} from '../ui/index.js'

type Domain = Wire<typeof domain>

export function Domains(): ReactNode {
  const list = useRead(provisioner.domains, { every: 15_000 })
  const add = useChange((domain: string) => api.call(provisioner.addDomain, { body: { domain } }))
  return (
    <>
      <Card
        title="Custom domains"
        description="With example.org added, an account on your PDS can be ann.example.org."
      >
        <Form
          className="row fields"
          onSubmit={(value, form) =>
            add.mutate(value('domain').trim(), { onSuccess: () => form.reset() })
          }
        >
          <Field label="Domain" name="domain" placeholder="example.org" inputMode="url" required />
          <Button type="submit" variant="primary" busy={add.isPending}>
            Add domain
          </Button>
        </Form>
        <ErrorAlert error={add.error} />
        {list.data?.domains.length === 0 && (
          <Empty title="No domains yet">
            Add one that you own, and you will be shown the DNS records to set.
          </Empty>
        )}
      </Card>
      <Loaded query={list}>
        {({ domains }) => domains.map((domain) => <DomainCard key={domain.domain} {...domain} />)}
      </Loaded>
    </>
  )
}

function DomainCard({
  domain,
  status,
  isHostname,
  records,
  problem,
  checkedAt,
}: Domain): ReactNode {
  const isPending = status === 'pending'
  return (
    <Card
      title={domain}
      description={
        isPending
          ? 'Add these records where you manage its DNS. We look for them every minute.'
          : 'Keep these records in place.'
      }
      actions={
        <>
          <Badge tone={isPending ? 'warning' : 'success'}>
            {isPending ? 'Waiting for DNS' : 'Verified'}
          </Badge>
          {isPending && (
            <ActionButton
              size="small"
              action={() => api.call(provisioner.verifyDomain, { params: { domain } })}
            >
              Check now
            </ActionButton>
          )}
          {!isHostname && (
            <Ask
              label="Remove"
              size="small"
              title={`Remove ${domain}?`}
              destructive
              action={() => api.call(provisioner.removeDomain, { params: { domain } })}
              done={`${domain} is removed.`}
            >
              <p>
                No account will be able to have a handle under it.
                {!isPending && ' Your PDS restarts for a moment.'}
              </p>
            </Ask>
          )}
        </>
      }
    >
      {problem && (
        <Alert tone="warning">
          {problem} {checkedAt && `Checked ${formatAgo(checkedAt)}.`}
        </Alert>
      )}
      <Table
        label={`DNS records for ${domain}`}
        rows={records}
        rowKey={({ type, name }) => type + name}
        columns={[
          { header: 'Type', cell: ({ type }) => <span className="nowrap">{type}</span> },
          { header: 'Name', cell: ({ name }) => <Copyable text={name} /> },
          { header: 'Value', cell: ({ value }) => <Copyable text={value} /> },
          { header: 'Purpose', cell: ({ purpose }) => <span className="muted">{purpose}</span> },
        ]}
      />
    </Card>
  )
}
