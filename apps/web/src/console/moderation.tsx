import { relay } from '@aloft/api/relay'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { Paged } from '../api/paged.js'
import { Ask, Card, Empty, Field, Table } from '../ui/index.js'

export function Moderation(): ReactNode {
  return (
    <div className="columns">
      <DomainBans />
      <Takedowns />
    </div>
  )
}

function DomainBans(): ReactNode {
  const ban = (
    <Ask
      label="Ban a domain"
      confirm="Ban domain"
      title="Ban a domain"
      destructive
      action={(value) => api.call(relay.banDomain, { body: { domain: value('domain').trim() } })}
      done="The domain is banned."
    >
      <p>
        The relay disconnects from every host at this domain or under it, and takes no new ones from
        it.
      </p>
      <Field label="Domain" name="domain" placeholder="spam.example" required />
    </Ask>
  )
  return (
    <Card title="Banned domains" actions={ban}>
      <Paged route={relay.domainBans} query={{ limit: 25 }}>
        {({ banned_domains: domains }) => (
          <Table
            label="Banned domains"
            rows={domains}
            rowKey={String}
            empty={
              <Empty title="No domain is banned">To ban a single host, find it under Hosts.</Empty>
            }
            columns={[
              { header: 'Domain', cell: String },
              {
                header: '',
                cell: (domain) => (
                  <ActionButton
                    size="small"
                    action={() => api.call(relay.unbanDomain, { body: { domain } })}
                    done={`${domain} is no longer banned.`}
                  >
                    Lift ban
                  </ActionButton>
                ),
              },
            ]}
          />
        )}
      </Paged>
    </Card>
  )
}

function Takedowns(): ReactNode {
  const takeDown = (
    <Ask
      label="Take down an account"
      confirm="Take down"
      title="Take down an account"
      destructive
      action={(value) => api.call(relay.takeDown, { body: { did: value('did').trim() } })}
      done="The account is taken down."
    >
      <p>
        The relay drops this account's events, and tells consumers that it is taken down. Its host
        keeps its data.
      </p>
      <Field label="DID" name="did" placeholder="did:plc:…" required />
    </Ask>
  )
  return (
    <Card title="Takedowns at the relay" actions={takeDown}>
      <Paged route={relay.takedowns}>
        {({ dids }) => (
          <Table
            label="Takedowns"
            rows={dids}
            rowKey={String}
            empty={
              <Empty title="No account is taken down">
                These hold on this relay alone. For an account on a customer's PDS, use the
                takedowns under Abuse.
              </Empty>
            }
            columns={[
              { header: 'Account', cell: (did) => <code>{did}</code> },
              {
                header: '',
                cell: (did) => (
                  <ActionButton
                    size="small"
                    action={() => api.call(relay.reverseTakedown, { body: { did } })}
                    done="The takedown is undone."
                  >
                    Undo
                  </ActionButton>
                ),
              },
            ]}
          />
        )}
      </Paged>
    </Card>
  )
}
