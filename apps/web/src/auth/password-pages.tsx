import { ApiError } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Link, useSearchParams } from 'wouter'
import { api } from '../api/api.js'
import { useChange } from '../api/hooks.js'
import {
  Alert,
  Button,
  ButtonLink,
  Card,
  ErrorAlert,
  Field,
  Form,
  NewPassword,
  Page,
} from '../ui/index.js'

export function ForgotPasswordPage(): ReactNode {
  const { mutate, isPending, isSuccess, variables, error } = useMutation({
    mutationFn: (email: string) =>
      api.call(gateway.requestPasswordReset, { body: { email, redirectTo: '/reset-password' } }),
  })
  return (
    <Page
      narrow
      title="Reset your password"
      description={
        <>
          Remembered it? <Link href="/login">Sign in</Link>
        </>
      }
    >
      <Card>
        <Form onSubmit={(value) => mutate(value('email'))}>
          <Field label="Email" name="email" type="email" autoComplete="email" required />
          <ErrorAlert error={error} />
          {isSuccess && (
            <Alert tone="success">
              If {variables} has an account here, a link is on its way to it.
            </Alert>
          )}
          <Button type="submit" variant="primary" busy={isPending}>
            Send me a link
          </Button>
        </Form>
      </Card>
    </Page>
  )
}

export function ResetPasswordPage(): ReactNode {
  const token = useSearchParams()[0].get('token') ?? ''
  const { mutate, isPending, isSuccess, error } = useChange((newPassword: string) =>
    api.call(gateway.resetPassword, { body: { token, newPassword } }),
  )
  if (isSuccess) {
    return (
      <Page
        narrow
        title="Your password is changed"
        description="You have been signed out everywhere."
      >
        <ButtonLink href="/login" variant="primary">
          Sign in
        </ButtonLink>
      </Page>
    )
  }
  if (!token || (error instanceof ApiError && error.code === 'InvalidToken')) {
    return (
      <Page
        narrow
        title="This link no longer works"
        description="It has expired, or it has been used."
      >
        <ButtonLink href="/forgot-password" variant="primary">
          Get a new link
        </ButtonLink>
      </Page>
    )
  }
  return (
    <Page narrow title="Choose a new password">
      <Card>
        <Form onSubmit={(value) => mutate(value('password'))}>
          <NewPassword label="New password" />
          <ErrorAlert error={error} />
          <Button type="submit" variant="primary" busy={isPending}>
            Change password
          </Button>
        </Form>
      </Card>
    </Page>
  )
}
