import { provisioner } from '@aloft/api/provisioner'
import type { UseMutationResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useChange } from '../api/hooks.js'
import {
  Alert,
  Button,
  Card,
  CodeBlock,
  ErrorAlert,
  Field,
  Form,
  type FormValues,
} from '../ui/index.js'
import { AccountPassword, HandleField, handleIn } from './account-fields.js'
import { withShortTokens } from './shorten-tokens.js'

export function TestPanel({
  ready,
  handleDomain,
}: {
  ready: boolean
  handleDomain: string
}): ReactNode {
  const invite = useChange((_: FormValues) =>
    api.call(provisioner.createInvite, { body: { useCount: 1 } }),
  )
  const account = useChange((value: FormValues) =>
    api.call(provisioner.createInvitedAccount, {
      body: {
        handle: handleIn(value),
        password: value('password'),
        inviteCode: value('code').trim(),
      },
    }),
  )
  const session = useChange((value: FormValues) =>
    api.call(provisioner.createSession, {
      body: {
        identifier: value('identifier').trim(),
        password: value('password'),
      },
    }),
  )
  return (
    <>
      {!ready && <Alert>These tests can be run once your PDS is running.</Alert>}
      <Trial
        ready={ready}
        call={invite}
        title="1. Make an invite"
        button="Make an invite"
        description="An app needs a code to sign someone up."
      />
      <Trial
        ready={ready}
        call={account}
        title="2. Create an account"
        button="Create account"
        description="This is a real account, and counts towards your plan."
      >
        <Field
          label="Invite code"
          name="code"
          key={invite.data?.code}
          defaultValue={invite.data?.code}
          required
        />
        <HandleField domains={[handleDomain]} />
        <AccountPassword />
      </Trial>
      <Trial
        ready={ready}
        call={session}
        title="3. Sign in"
        button="Sign in"
        description="As an app would, with a handle and a password."
      >
        <Field
          label="Handle or DID"
          name="identifier"
          key={account.data?.handle}
          defaultValue={account.data?.handle}
          required
        />
        <Field label="Password" name="password" type="password" required />
      </Trial>
    </>
  )
}

interface TrialProps<Result> {
  ready: boolean
  call: UseMutationResult<Result, Error, FormValues>
  title: string
  description: string
  button: string
  children?: ReactNode
}

function Trial<Result>({
  ready,
  call,
  title,
  description,
  button,
  children,
}: TrialProps<Result>): ReactNode {
  return (
    <Card title={title} description={description}>
      <div className="columns top">
        <Form aria-label={button} onSubmit={(value) => call.mutate(value)}>
          <fieldset className="stack" disabled={!ready}>
            {children}
            <div>
              <Button type="submit" variant="primary" busy={call.isPending}>
                {button}
              </Button>
            </div>
          </fieldset>
        </Form>
        <div aria-live="polite">
          {(call.isIdle || call.isPending) && (
            <p className="empty muted">The server's answer shows here.</p>
          )}
          <ErrorAlert error={call.error} />
          {call.isSuccess && <CodeBlock label="the answer" text={withShortTokens(call.data)} />}
        </div>
      </div>
    </Card>
  )
}
