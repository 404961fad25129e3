import { ApiError } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { api } from '../api/api.js'
import { useChange, useRead } from '../api/hooks.js'
import type { Pds } from '../api/pds.js'
import { Button, Card, ErrorAlert, Field, Form, type FormValues, Loaded } from '../ui/index.js'
import { AccountEmail, AccountPassword, HandleField, handleIn } from './account-fields.js'
import { MoveProgress } from './move-progress.js'

export function Moves({ pds }: { pds: Pds }): ReactNode {
  const list = useRead(provisioner.moves, {
    every: (data) =>
      data?.moves.some(({ status }) => status === 'copying' || status === 'switching')
        ? 1000
        : false,
  })
  return (
    <Loaded query={list}>
      {({ moves }) => (
        <>
          {moves
            .filter(({ status }) => status !== 'cancelled')
            .map((move) => (
              <MoveProgress key={move.id} move={move} />
            ))}
          <NewMove key={moves.length} domains={pds.handleDomains} />
        </>
      )}
    </Loaded>
  )
}

function NewMove({ domains }: { domains: string[] }): ReactNode {
  const { mutate, isPending, error, variables } = useChange((value: FormValues) =>
    api.call(provisioner.startMove, {
      body: {
        identifier: value('identifier').trim().replace(/^@/, ''),
        oldPassword: value('oldPassword'),
        oldPds: value('oldPds').trim() || undefined,
        authFactorToken: value('code').trim() || undefined,
        handle: handleIn(value),
        password: value('password'),
        email: value('email') || undefined,
      },
    }),
  )
  const needsCode =
    (error instanceof ApiError && error.code === 'AuthFactorTokenRequired') || variables?.('code')
  return (
    <Card
      title="Move an account in"
      description="Its posts, follows and media are copied first, while it keeps working where it is. Nothing is switched until you say so."
    >
      <Form onSubmit={(value) => mutate(value)}>
        <div className="columns">
          <div className="stack">
            <h3>Where it is now</h3>
            <Field
              label="Present handle or DID"
              name="identifier"
              placeholder="you.bsky.social"
              required
            />
            <Field
              label="Present password"
              name="oldPassword"
              type="password"
              required
              hint="The account's own password, not an app password."
            />
            <Field
              label="Present host"
              name="oldPds"
              inputMode="url"
              hint="Left empty, it is found from the handle."
            />
            {needsCode && (
              <Field
                label="Sign-in code"
                name="code"
                autoComplete="one-time-code"
                required
                hint="Your present host has mailed it to you."
              />
            )}
          </div>
          <div className="stack">
            <h3>On your PDS</h3>
            <HandleField label="New handle" domains={domains} anyDomain />
            <AccountPassword label="New password" />
            <AccountEmail />
          </div>
        </div>
        <ErrorAlert error={error} />
        <div>
          <Button type="submit" variant="primary" busy={isPending}>
            Start copying
          </Button>
        </div>
      </Form>
    </Card>
  )
}
