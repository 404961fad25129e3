import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { useSearchParams } from 'wouter'
import { isOver, type Subscription } from '../api/billing.js'
import { get, nullIfMissing } from '../api/client.js'
import type { Service } from '../api/pds.js'
import type { User } from '../api/session.js'
import { RequireUser } from '../auth/require-user.js'
import { orderIn } from '../order/order.js'
import { Badge, Card, Empty, Loaded, Page, plural, type Tab, Tabs } from '../ui/index.js'
import { Accounts } from './accounts.js'
import { AuditLog } from './audit-log.js'
import { Backups } from './backups.js'
import { ServiceBadge, SubscriptionBadge } from './badges.js'
import { Billing } from './billing.js'
import { Checkout, NewOrder } from './checkout.js'
import { Details } from './details.js'
import { Domains } from './domains.js'
import { Invites } from './invites.js'
import { Moves } from './moves.js'
import { Notices } from './notices.js'
import { Overview } from './overview.js'
import { isSettingUp, Setup } from './setup.js'
import { TestPanel } from './test-panel.js'

interface Holding {
  subscription: Subscription | null
  service: Service | null
}

async function readHolding(): Promise<Holding> {
  const [{ subscription }, service] = await Promise.all([
    get<Pick<Holding, 'subscription'>>('/api/billing/subscription'),
    get<Service>('/api/pds/service').catch(nullIfMissing),
  ])
  return { subscription, service }
}

/** Whether billing or the provisioner is about to change something, so that it is worth watching closely. */
function isChanging({ subscription, service }: Holding): boolean {
  if (!subscription || isOver(subscription) || subscription.status === 'pending') return false
  const isPaused = subscription.status === 'suspended' || subscription.status === 'cancelled'
  return (
    subscription.checkoutUrl !== null || service?.status !== (isPaused ? 'suspended' : 'running')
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

  const { subscription, service: stored } = holding.data ?? {}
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
              {stored && <Backups service={stored} />}
            </>
          )}
        </Loaded>
      </Page>
    )
  }

  const service = stored && stored.status !== 'deleted' ? stored : undefined
  const { plan, hostname, status } = subscription
  return (
    <Page
      title={hostname}
      description={`${plan.name} plan · ${plan.diskGb} GB · ${plural(plan.maxAccounts, 'account')}`}
      actions={
        service?.waitingFor ? (
          <Badge tone="warning">Waiting for DNS</Badge>
        ) : service ? (
          <ServiceBadge status={service.status} />
        ) : (
          <SubscriptionBadge status={status} />
        )
      }
    >
      <Loaded query={holding}>
        {() => <Notices subscription={subscription} service={service} />}
      </Loaded>
      <Tabs label="Your PDS" base="/dashboard" tabs={tabsFor(subscription, service)} />
    </Page>
  )
}

function tabsFor(subscription: Subscription, service: Service | undefined): Tab[] {
  const notYet = (
    <Card>
      <Empty title="Your PDS is not running">
        This page opens once it is. The overview says what it is waiting for.
      </Empty>
    </Card>
  )
  const running = service?.status === 'running' && service
  return [
    {
      path: '',
      label: 'Overview',
      content:
        service && !isSettingUp(service) ? (
          <Overview service={service} />
        ) : (
          <Setup subscription={subscription} service={service} />
        ),
    },
    {
      path: '/accounts',
      label: 'Accounts',
      content: running ? <Accounts service={running} /> : notYet,
    },
    { path: '/invites', label: 'Invites', content: running ? <Invites /> : notYet },
    { path: '/move', label: 'Move in', content: running ? <Moves service={running} /> : notYet },
    { path: '/domains', label: 'Domains', content: service ? <Domains /> : notYet },
    {
      path: '/backups',
      label: 'Backups',
      content: service ? <Backups service={service} /> : notYet,
    },
    { path: '/health', label: 'Health', content: service ? <Details service={service} /> : notYet },
    {
      path: '/test',
      label: 'Test',
      content: (
        <TestPanel
          ready={Boolean(running)}
          handleDomain={service?.handleDomains[0] ?? `.${subscription.hostname}`}
        />
      ),
    },
    {
      path: '/audit',
      label: 'Audit log',
      content: service ? (
        <Card title="Audit log" description="What was done to your PDS, and by whom.">
          <AuditLog path="/api/pds/audit" />
        </Card>
      ) : (
        notYet
      ),
    },
    { path: '/billing', label: 'Billing', content: <Billing subscription={subscription} /> },
  ]
}
