import { gateway } from '@aloft/api/gateway'
import { useMutation, useQueryClient } from '@tanstack/react-query'
import { KeyRound } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { api } from '../api/api.js'
import { Button, Card, ErrorAlert, Field, Form, Page } from '../ui/index.js'
import { signInWithPasskey } from './passkeys.js'

export function PasskeyButton(): ReactNode {
  const queries = useQueryClient()
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => signInWithPasskey().then(() => queries.resetQueries()),
  })
  return (
    <>
      <Button busy={isPending} onClick={() => mutate()}>
        <KeyRound /> Sign in with a passkey
      </Button>
      <ErrorAlert error={error} />
    </>
  )
}

/** The field `code`, for the six digits of an authenticator app. */
export function CodeField({ error }: { error?: string }): ReactNode {
  return (
    <Field
      label="Code"
      name="code"
      inputMode="numeric"
      autoComplete="one-time-code"
      maxLength={20}
      required
      hint="The six digits that your authenticator app shows."
      error={error}
    />
  )
}

export function sendCode(code: string, isRecovery = false): Promise<unknown> {
  return api.call(isRecovery ? gateway.verifyRecoveryCode : gateway.verifyTotp, {
    body: { code: code.replace(/\s/g, '').toLowerCase() },
  })
}

/** Follows a password, a handle or a mailed link, for a customer who has a second factor. */
export function SecondStep({ hasApp, onBack }: { hasApp: boolean; onBack(): void }): ReactNode {
  const queries = useQueryClient()
  const [isRecovery, setRecovery] = useState(false)
  const { mutate, isPending, error, reset } = useMutation({
    mutationFn: (code: string) => sendCode(code, isRecovery).then(() => queries.resetQueries()),
  })
  return (
    <Page narrow title="One more step" description="This account has a second factor.">
      <Card>
        {hasApp && (
          <>
            <Form onSubmit={(value) => mutate(value('code'))}>
              {isRecovery ? (
                <Field
                  label="Recovery code"
                  name="code"
                  maxLength={20}
                  required
                  hint="One of those that you saved. Each works once."
                  error={error?.message}
                />
              ) : (
                <CodeField error={error?.message} />
              )}
              <Button type="submit" variant="primary" busy={isPending}>
                Sign in
              </Button>
              <Button
                variant="ghost"
                onClick={() => {
                  reset()
                  setRecovery(!isRecovery)
                }}
              >
                {isRecovery ? 'Use the app' : 'Use a recovery code'}
              </Button>
            </Form>
            <div className="auth-or">or</div>
          </>
        )}
        <PasskeyButton />
        <Button variant="ghost" onClick={onBack}>
          Start again
        </Button>
      </Card>
      <p className="muted small">
        If you have lost every way in, the site's operator can remove your second factor.
      </p>
    </Page>
  )
}
