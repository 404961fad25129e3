import { relay } from '@aloft/api/relay'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { HostFacts, type HostReport } from '../network/host-facts.js'
import { Alert, Ask, Field, formatCount } from '../ui/index.js'

export function ManageHost({ host: report }: { host: HostReport }): ReactNode {
  const { hostname: host, status, problems, accountLimit, cursor } = report
  return (
    <>
      {problems.map((problem) => (
        <Alert key={problem} tone="warning">
          {problem}
        </Alert>
      ))}
      <HostFacts host={report} />
      <div className="columns narrow">
        <ActionButton
          disabled={status === 'banned'}
          action={() => api.call(relay.addHost, { body: { hostname: host } })}
          done={`The relay is connecting to ${host}.`}
        >
          Crawl now
        </ActionButton>
        <Ask
          label="Change limit"
          title={`The account limit of ${host}`}
          done="The limit is changed."
          action={(value) =>
            api.call(relay.changeLimits, { body: { host, repo_limit: Number(value('limit')) } })
          }
        >
          <Field
            label="Accounts"
            name="limit"
            type="number"
            min={0}
            defaultValue={accountLimit}
            required
            hint="The commits of any accounts past it are dropped."
          />
        </Ask>
        <Ask
          label="Reset cursor"
          title={`Reset the cursor of ${host}?`}
          destructive
          done="The cursor is reset."
          action={(value) =>
            api.call(relay.resetCursor, {
              body: {
                host,
                cursor: value('cursor') ? Number(value('cursor')) : undefined,
              },
            })
          }
        >
          <p>
            The relay forgets its place, {formatCount(cursor)}, and reconnects. Any events that it
            skips are never relayed.
          </p>
          <Field
            label="New cursor"
            name="cursor"
            type="number"
            min={0}
            hint="Left empty, it is 0: the host is read from its start, which suits one that was wiped."
          />
        </Ask>
        {status === 'banned' ? (
          <ActionButton
            action={() => api.call(relay.unblockHost, { query: { host } })}
            done={`${host} is no longer banned.`}
          >
            Lift ban
          </ActionButton>
        ) : (
          <Ask
            label="Ban host"
            variant="danger"
            title={`Ban ${host}?`}
            destructive
            action={() => api.call(relay.blockHost, { query: { host } })}
            done={`${host} is banned.`}
          >
            <p>
              The relay disconnects from it, and relays nothing from its accounts (
              {formatCount(report.accountCount)}) until you lift the ban.
            </p>
          </Ask>
        )}
      </div>
    </>
  )
}
