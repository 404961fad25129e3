import { nullIfMissing } from '@aloft/api'
import { billing } from '@aloft/api/billing'
import { provisioner } from '@aloft/api/provisioner'
import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useSearchParams } from 'wouter'
import { api } from '../api/api.js'
import { isOver, type Subscription } from '../api/billing.js'
import { Paged } from '../api/paged.js'
import type { Pds } from '../api/pds.js'
import type { User } from '../api/session.js'
import { RequireUser } from '../auth/require-user.js'
import { orderIn } from '../order/order.js'
import { Badge, Card, Empty, Loaded, Page, plural, type Tab, Tabs } from '../ui/index.js'
import { Accounts } from './accounts.js'
import { AuditLog } from './audit-log.js'
import { Backups } from './backups.js'
import { PdsBadge, SubscriptionBadge } from './badges.js'
import { Billing } from './billing.js'
import { Checkout, NewOrder } from './checkout.js'
import { Details } from './details.js'
import { Domains } from './domains.js'
import { Invites } from './invites.js'
import { Keys } from './keys.js'
import { Moves } from './moves.js'
import { Notices } from './notices.js'
import { Overview } from './overview.js'
import { isSettingUp, Setup } from './setup.js'
import { TestPanel } from './test-panel.js'

interface Holding {
  subscription: Subscription | null
  pds: Pds | null
}

async function readHolding(): Promise<Holding> {
  const [{ subscription }, pds] = await Promise.all([
    api.call(billing.subscription),
    api.call(provisioner.pds).catch(nullIfMissing),
  ])
  return { subscription, pds }
}

/** Whether billing or the provisioner is about to change something, so that it is worth watching closely. */
function isChanging({ subscription, pds }: Holding): boolean {
  if (!subscription || isOver(subscription) || subscription.status === 'pending') return false
  const isPaused =
    subscription.hold || subscription.status === 'suspended' || subscription.status === 'cancelled'
  return (
    subscription.checkoutUrl !== null ||
    pds?.status !== (isPaused && !pds?.openUntil ? 'suspended' : 'running')
  )
}

export function DashboardPage(): ReactNode {
  return <RequireUser title="Dashboard">{(user) => <Dashboard user={user} />}</RequireUser>
}

function Dashboard({ user }: { user: User }): ReactNode {
  const [search] = useSearchParams()
  const [order, setOrder] = useState(() => orderIn(search))
  const holding = useQuery({
    queryKey: ['holding'],
    queryFn: readHolding,
    refetchInterval: ({ state }) => (state.data && isChanging(state.data) ? 1000 : 10_000),
  })
  if (order)
    return <Checkout order={order} user={user} onOrder={setOrder} key={JSON.stringify(order)} />

  const { subscription, pds: stored } = holding.data ?? {}
  if (!subscription || isOver(subscription)) {
    return (
      <Page
        title={holding.data ? 'Get your PDS' : 'Dashboard'}
        description={
          holding.data &&
          'Choose a name and a plan, and your server starts as soon as you have paid.'
        }
      >
        <Loaded query={holding}>
          {() => (
            <>
              <NewOrder last={subscription} onOrder={setOrder} />
              {stored && <Backups pds={stored} />}
            </>
          )}
        </Loaded>
      </Page>
    )
  }

  const pds = stored && stored.status !== 'deleted' ? stored : undefined
  const { plan, hostname } = subscription
  return (
    <Page
      title={hostname}
      description={`${plan.name} plan · ${plan.diskGb} GB · ${plural(plan.maxAccounts, 'account')}`}
      actions={
        pds?.waitingFor ? (
          <Badge tone="warning">Waiting for DNS</Badge>
        ) : pds ? (
          <PdsBadge status={pds.status} />
        ) : (
          <SubscriptionBadge {...subscription} />
        )
      }
    >
      <Loaded query={holding}>{() => <Notices subscription={subscription} pds={pds} />}</Loaded>
      <Tabs label="Your PDS" base="/dashboard" tabs={tabsFor(subscription, pds)} />
    </Page>
  )
}

function tabsFor(subscription: Subscription, pds: Pds | undefined): Tab[] {
  const notYet = (
    <Card>
      <Empty title="Your PDS is not running">
        This page opens once it is. The overview says what it is waiting for.
      </Empty>
    </Card>
  )
  const running = pds?.status === 'running' && pds
  return [
    {
      path: '',
      label: 'Overview',
      content:
        pds && !isSettingUp(pds) ? (
          <Overview pds={pds} />
        ) : (
          <Setup subscription={subscription} pds={pds} />
        ),
    },
    {
      path: '/accounts',
      label: 'Accounts',
      content: running ? <Accounts pds={running} /> : notYet,
    },
    { path: '/invites', label: 'Invites', content: running ? <Invites /> : notYet },
    { path: '/move', label: 'Move in', content: running ? <Moves pds={running} /> : notYet },
    { path: '/domains', label: 'Domains', content: pds ? <Domains /> : notYet },
    {
      path: '/backups',
      label: 'Backups',
      content: pds ? <Backups pds={pds} /> : notYet,
    },
    { path: '/keys', label: 'Keys', content: pds ? <Keys pds={pds} /> : notYet },
    { path: '/health', label: 'Health', content: pds ? <Details pds={pds} /> : notYet },
    {
      path: '/test',
      label: 'Test',
      content: (
        <TestPanel
          ready={Boolean(running)}
          handleDomain={pds?.handleDomains[0] ?? `.${subscription.hostname}`}
        />
      ),
    },
    {
      path: '/audit',
      label: 'Audit log',
      content: pds ? (
        <Card title="Audit log" description="What was done to your PDS, and by whom.">
          <Paged route={provisioner.audit} every={10_000}>
            {(page) => <AuditLog {...page} />}
          </Paged>
        </Card>
      ) : (
        notYet
      ),
    },
    { path: '/billing', label: 'Billing', content: <Billing subscription={subscription} /> },
  ]
}
