import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { api } from '../api/api.js'
import { useChange } from '../api/hooks.js'
import type { Pds } from '../api/pds.js'
import { ShareButton } from '../social/links.js'
import { useViewer } from '../social/viewer.js'
import {
  Button,
  ButtonLink,
  Card,
  CodeBlock,
  ErrorAlert,
  Form,
  type FormValues,
  Steps,
} from '../ui/index.js'
import { AccountPassword, HandleField, handleIn } from './account-fields.js'

export function FirstAccount({ pds, hasAccounts }: { pds: Pds; hasAccounts: boolean }): ReactNode {
  const { mutate, isPending, error, data } = useChange((value: FormValues) =>
    api.call(provisioner.createAccount, {
      body: { handle: handleIn(value), password: value('password') },
    }),
  )
  const form = (
    <Form onSubmit={(value) => mutate(value)}>
      <p>
        This is who you are in apps. If you have an account already,{' '}
        <Link href="/dashboard/move">move it in</Link> instead.
      </p>
      <div className="columns thirds">
        <HandleField domains={pds.handleDomains} />
        <AccountPassword />
      </div>
      <ErrorAlert error={error} />
      <div>
        <Button type="submit" variant="primary" busy={isPending}>
          Create account
        </Button>
      </div>
    </Form>
  )
  return (
    <Card title="Your PDS is ready">
      <Steps
        state="waiting"
        current={data || hasAccounts ? 2 : 1}
        steps={[
          { title: 'Start your server' },
          { title: 'Create your first account', detail: form },
          {
            title: 'Sign in to an app',
            detail: <SignInGuide pds={pds} handle={data?.handle} />,
          },
        ]}
      />
    </Card>
  )
}

export function SignInGuide({ pds, handle }: { pds: Pds; handle?: string }): ReactNode {
  const app = useViewer().service
  return (
    <>
      <p className="muted">
        In {app.name} or any other AT Protocol app, choose to sign in and give{' '}
        {handle ? <strong>{handle}</strong> : 'your handle'} with its password. If the app asks for
        a hosting provider, choose “Custom” and enter this address.
      </p>
      <CodeBlock label="the server's address" text={pds.url ?? pds.hostname} />
      <div className="row">
        <ButtonLink href={app.homeUrl}>Open {app.name}</ButtonLink>
        <ShareButton text={`My account now lives on a server of my own: ${pds.hostname}`} />
      </div>
    </>
  )
}
