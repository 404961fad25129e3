import { provisioner } from '@aloft/api/provisioner'
import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { Paged } from '../api/paged.js'
import type { ListedPds } from '../api/pds.js'
import { AuditLog } from '../dashboard/audit-log.js'
import { PdsBadge } from '../dashboard/badges.js'
import { HealthCheck } from '../dashboard/health-check.js'
import { Alert, Ask, Facts, Field, formatTime } from '../ui/index.js'

export function InspectServer(server: ListedPds): ReactNode {
  const { id, error, backupError, retryAt, deleteAfter, lastBackupAt, status } = server
  const views = {
    Details: (
      <>
        {error && (
          <Alert tone="danger" title={`Failed attempts: ${server.attempts}`}>
            {error}
          </Alert>
        )}
        {server.notice && <Alert tone="warning">{server.notice}</Alert>}
        {backupError && (
          <Alert tone="danger" title="Its backups need attention">
            {backupError}
          </Alert>
        )}
        <Facts
          facts={{
            ID: <code>{id}</code>,
            Status: <PdsBadge status={status} />,
            Customer: server.email,
            Address: server.url,
            Driver: server.driver,
            Namespace: server.namespace,
            Version: server.version,
            Relays:
              server.crawls.length > 0 &&
              server.crawls.map(({ relay, accepted, error }) => (
                <p key={relay}>
                  {relay}: {accepted ? 'told' : (error ?? 'not told yet')}
                </p>
              )),
            Created: formatTime(server.createdAt),
            'Last backup': lastBackupAt && formatTime(lastBackupAt),
            'Next attempt': retryAt && formatTime(retryAt),
            'To be deleted': deleteAfter && formatTime(deleteAfter),
          }}
        />
        <div className="row">
          <ActionButton
            action={() => api.call(provisioner.adminBackUp, { params: { id } })}
            done="The backup has started."
          >
            Back up now
          </ActionButton>
          <Ask
            label="Restore"
            title={`Restore ${server.hostname} from its newest backup?`}
            destructive
            typed={server.hostname}
            action={() => api.call(provisioner.adminRestore, { params: { id }, body: {} })}
            done="The restore has started."
          >
            <p>
              This is for a PDS whose disk is lost or damaged. Any change since that backup is
              removed, and the PDS is offline meanwhile.
            </p>
          </Ask>
          <FreeDomain {...server} />
        </div>
      </>
    ),
    Health: <Health id={id} />,
    'Audit log': (
      <Paged route={provisioner.adminAudit} params={{ id }} every={10_000}>
        {(page) => <AuditLog {...page} />}
      </Paged>
    ),
  }
  const [view, setView] = useState('Details')
  return (
    <>
      <div className="tabs">
        {Object.keys(views).map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === view}
            onClick={() => setView(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {views[view as keyof typeof views]}
    </>
  )
}

function Health({ id }: { id: string }): ReactNode {
  return <HealthCheck health={useRead(provisioner.adminHealth, { params: { id } })} />
}

function FreeDomain({ id, hostname }: ListedPds): ReactNode {
  return (
    <Ask
      label="Free a domain"
      confirm="Free domain"
      title={`Take a custom domain from ${hostname}?`}
      destructive
      action={(value) =>
        api.call(provisioner.adminRemoveDomain, { params: { id, domain: value('domain').trim() } })
      }
      done="The domain is free for another PDS."
    >
      <p>For a domain that has changed hands. Every handle under it on this PDS stops working.</p>
      <Field label="Domain" name="domain" placeholder="example.org" inputMode="url" required />
    </Ask>
  )
}
