import { gateway } from '@aloft/api/gateway'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { Ask, Card, download } from '../ui/index.js'
import { OwnPassword } from './confirm-identity.js'

async function exportData(): Promise<void> {
  const json = JSON.stringify(await api.call(gateway.exportData), null, 2)
  download('personal-data.json', new Blob([json], { type: 'application/json' }))
}

async function closeAccount(password: string): Promise<void> {
  await api.call(gateway.closeAccount, { body: { password } })
  location.assign('/login?closed=1')
}

export function YourData(): ReactNode {
  return (
    <Card
      title="Your data"
      description="What this site holds about you. Your PDS's backups and your invoices are in the dashboard."
    >
      <div className="row">
        <ActionButton action={exportData}>Download my data</ActionButton>
        <Ask
          label="Close account"
          title="Close your account?"
          destructive
          typed="close"
          action={(value) => closeAccount(value('password'))}
        >
          <p>
            Your sign-in, orders and saved cards are erased, and any credit is lost. This cannot be
            undone.
          </p>
          <p className="muted">
            Invoices are kept for tax purposes, and backups until they expire. You will not be able
            to download either, so do that first.
          </p>
          <OwnPassword />
        </Ask>
      </div>
    </Card>
  )
}
