import { gateway } from '@aloft/api/gateway'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useChange } from '../api/hooks.js'
import { useIsOperator } from '../api/session.js'
import { RequireUser } from '../auth/require-user.js'
import { RelayPulse } from '../network/relay-pulse.js'
import { Button, ButtonLink, Card, Field, Form, Loaded, Page, type Tab, Tabs } from '../ui/index.js'
import { Backfill } from './backfill.js'
import { Consumers } from './consumers.js'
import { Customers } from './customers.js'
import { Disputes } from './disputes.js'
import { FailedJobs } from './failed-jobs.js'
import { Hosts } from './hosts.js'
import { IndexTotals } from './index-totals.js'
import { Moderation } from './moderation.js'
import { Operators } from './operators.js'
import { PlanInvites } from './plan-invites.js'
import { RelayLimits } from './relay-limits.js'
import { Servers } from './servers.js'
import { SignIns } from './sign-ins.js'

const TABS: Tab[] = [
  {
    path: '',
    label: 'PDSes',
    content: (
      <>
        <Servers />
        <FailedJobs />
      </>
    ),
  },
  {
    path: '/customers',
    label: 'Customers',
    content: (
      <>
        <Disputes />
        <Customers />
        <PlanInvites />
      </>
    ),
  },
  {
    path: '/relay',
    label: 'Relay',
    content: (
      <>
        <RelayPulse />
        <Hosts />
        <Consumers />
      </>
    ),
  },
  {
    path: '/moderation',
    label: 'Bans and limits',
    content: (
      <>
        <Moderation />
        <RelayLimits />
      </>
    ),
  },
  {
    path: '/backfill',
    label: 'Backfill',
    content: (
      <>
        <IndexTotals />
        <Backfill />
      </>
    ),
  },
  { path: '/operators', label: 'Operators', content: <Operators /> },
  { path: '/site-accounts', label: 'Site accounts', content: <SignIns /> },
]

export function ConsolePage(): ReactNode {
  return <RequireUser title="Console">{() => <Console />}</RequireUser>
}

function Console(): ReactNode {
  const role = useIsOperator()
  if (role.data?.operator === false) return <Claim />
  if (role.data?.needsSecondFactor)
    return (
      <Page
        narrow
        title="Set up a second factor"
        description="Operators here need an authenticator app or a passkey to use the console."
      >
        <ButtonLink href="/account" variant="primary">
          Go to your account
        </ButtonLink>
      </Page>
    )
  return (
    <Page title="Console" description="Your customers' servers, the relay and the index.">
      <Loaded query={role}>{() => <Tabs label="Console" base="/console" tabs={TABS} />}</Loaded>
    </Page>
  )
}

function Claim(): ReactNode {
  const { mutate, isPending, error } = useChange((password: string) =>
    api.call(gateway.claimOperator, { body: { password } }),
  )
  return (
    <Page
      narrow
      title="The console is for operators"
      description="Give the admin password once, and this account becomes one. An operator can also add you."
    >
      <Card>
        <Form onSubmit={(value) => mutate(value('password'))}>
          <Field
            label="Admin password"
            name="password"
            type="password"
            maxLength={1024}
            required
            error={error?.message}
            hint={
              <>
                The <code>ADMIN_PASSWORD</code> setting. On a laptop,{' '}
                <code>aloft status --json</code> shows it.
              </>
            }
          />
          <Button type="submit" variant="primary" busy={isPending}>
            Become an operator
          </Button>
        </Form>
      </Card>
    </Page>
  )
}
