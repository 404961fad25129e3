import { gateway } from '@aloft/api/gateway'
import { useMutation } from '@tanstack/react-query'
import { AtSign } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSearchParams } from 'wouter'
import { api, follow } from '../api/api.js'
import { Alert, Button, Field, Form } from '../ui/index.js'
import { confirmIdentity } from './confirm-identity.js'

const FAILURES = new Map(
  Object.entries({
    denied: 'You refused the request on your server, so nothing has changed.',
    expired: 'That took too long. Please start again.',
    taken:
      'That handle is linked to another account here. Sign in with it, and unlink it there or close that account first.',
    wrong_account: 'You signed in as a different account from the one that is linked here.',
    not_granted: 'Your server would not grant that permission.',
  }),
)

/** Why the visit to the user's own server came to nothing, if it did. */
export function HandleFailure(): ReactNode {
  const code = useSearchParams()[0].get('atproto_error')
  return (
    code && (
      <Alert tone="danger">
        {FAILURES.get(code) ?? 'Your server could not sign you in. Try again shortly.'}
      </Alert>
    )
  )
}

/** Signs in on the user's own server. With `link`, attaches that handle to the present account. */
export function HandleForm({ returnTo, link }: { returnTo: string; link?: boolean }): ReactNode {
  const { mutate, isPending, error } = useMutation({
    async mutationFn(handle: string) {
      if (link) await confirmIdentity()
      follow(await api.call(gateway.signInWithHandle, { body: { handle, returnTo, link } }))
    },
  })
  return (
    <Form onSubmit={(value) => mutate(value('handle').trim().replace(/^@/, ''))}>
      <Field
        label="Handle"
        name="handle"
        placeholder="you.bsky.social"
        maxLength={2048}
        required
        error={error?.message}
        hint="Your own server asks for the password. We never see it."
      />
      <Button type="submit" busy={isPending}>
        <AtSign /> {link ? 'Link this handle' : 'Sign in with your handle'}
      </Button>
    </Form>
  )
}
