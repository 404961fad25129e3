import './auth.css'
import { ApiError } from '@aloft/api'
import { gateway } from '@aloft/api/gateway'
import { useMutation, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Link, Redirect, useSearchParams } from 'wouter'
import { api } from '../api/api.js'
import { usePlans } from '../api/billing.js'
import { useUser } from '../api/session.js'
import { type Order, orderIn } from '../order/order.js'
import { priceOf } from '../order/plan-card.js'
import { site } from '../site/site.js'
import { Alert, Button, Card, ErrorAlert, Field, Form, NewPassword, Page } from '../ui/index.js'
import { ConfirmAddress } from './confirm-address.js'
import { destinationOf } from './destination.js'
import { HandleFailure, HandleForm } from './handle-form.js'
import { PasskeyButton, SecondStep } from './second-step.js'

export function SignUpPage(): ReactNode {
  return <SignIn isNew />
}

export function LoginPage(): ReactNode {
  return <SignIn isNew={false} />
}

function SignIn({ isNew }: { isNew: boolean }): ReactNode {
  const [search, setSearch] = useSearchParams()
  const queries = useQueryClient()
  const user = useUser().data
  const order = orderIn(search)
  const destination = destinationOf(search)
  const submit = useMutation({
    async mutationFn(credentials: { email: string; password: string }) {
      const route = isNew ? gateway.signUp : gateway.signIn
      const answer = await api.call(route, {
        body: {
          ...credentials,
          callbackURL: destination,
        },
      })
      if ('twoFactorMethods' in answer)
        return { secondStep: answer.twoFactorMethods[0] ?? 'passkey' }
      // Nothing that the last user of this tab loaded may show to this one.
      if (answer.token) await queries.resetQueries()
      return { unconfirmed: !answer.token }
    },
  })
  if (user) return <Redirect to={destination} replace />
  const { data, error, variables } = submit
  const secondStep = data?.secondStep ?? search.get('second_step')
  if (secondStep) {
    const startAgain = (): void => {
      submit.reset()
      setSearch([...search].filter(([name]) => name !== 'second_step'))
    }
    return <SecondStep hasApp={secondStep === 'totp'} onBack={startAgain} />
  }
  if (
    variables &&
    (data?.unconfirmed || (error instanceof ApiError && error.code === 'EmailNotVerified'))
  ) {
    return (
      <ConfirmAddress email={variables.email} destination={destination} onBack={submit.reset} />
    )
  }

  const other = `${isNew ? '/login' : '/signup'}${search.size > 0 ? `?${search}` : ''}`
  return (
    <Page
      narrow
      title={isNew ? 'Create your account' : `Sign in to ${site.name}`}
      description={
        <>
          {isNew ? 'Have one already?' : 'New here?'}{' '}
          <Link href={other}>{isNew ? 'Sign in' : 'Create an account'}</Link>
        </>
      }
    >
      {order && <ChosenPlan order={order} />}
      {search.has('error') && (
        <Alert tone="warning">
          {search.get('error') === 'INVALID_USER'
            ? 'Sign in, and then open that link again.'
            : 'That confirmation link is no longer valid. Sign in, and we will send a new one if it is needed.'}
        </Alert>
      )}
      {search.has('closed') && <Alert tone="success">Your account is closed.</Alert>}
      <HandleFailure />
      <Card>
        <Form
          onSubmit={(value) =>
            submit.mutate({ email: value('email'), password: value('password') })
          }
        >
          <Field
            label="Email"
            name="email"
            type="email"
            autoComplete="email"
            maxLength={254}
            required
          />
          {isNew ? (
            <NewPassword label="Password" />
          ) : (
            <Field
              label="Password"
              name="password"
              type="password"
              autoComplete="current-password"
              required
              hint={<Link href="/forgot-password">Forgot it?</Link>}
            />
          )}
          <ErrorAlert error={error} />
          <Button type="submit" variant="primary" busy={submit.isPending}>
            {isNew ? 'Create account' : 'Sign in'}
          </Button>
        </Form>
        <div className="auth-or">or</div>
        <HandleForm returnTo={destination} />
        {!isNew && <PasskeyButton />}
      </Card>
      {isNew && site.termsUrl && (
        <p className="muted small">
          By creating an account you accept the <a href={site.termsUrl}>terms of service</a>.
        </p>
      )}
    </Page>
  )
}

function ChosenPlan({ order }: { order: Order }): ReactNode {
  const catalogue = usePlans().data
  const plan = catalogue?.plans.find(({ id }) => id === order.plan)
  return (
    plan && (
      <Alert title={`${plan.name}: ${priceOf(plan, catalogue?.tax, order.interval)}`}>
        {plan.priceCents > 0 ? 'Payment comes next.' : 'Your server starts next.'}{' '}
        <Link href="/pricing">Choose another plan</Link>
      </Alert>
    )
  )
}
