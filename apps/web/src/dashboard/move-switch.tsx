import type { Answer } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { Alert, Ask, Badge, Choice, CodeBlock, Field, Loaded } from '../ui/index.js'

type Move = Answer<typeof provisioner.move>
type Change = Answer<typeof provisioner.moveChange>

/** The step that cannot be undone, with all that it changes and all that it leaves behind. */
export function Switch({ move }: { move: Move }): ReactNode {
  const isWeb = move.did.startsWith('did:web:')
  const isRequested = move.codeRequestedAt !== null
  const params = { id: move.id }
  return (
    <>
      <p>
        The copy is complete. To switch, you{' '}
        {isWeb
          ? "publish a new document on the account's domain."
          : `need a code that ${move.oldPds} mails to the account's address.`}
      </p>
      {move.notes.map((note) => (
        <Alert key={note}>{note}</Alert>
      ))}
      <p className="muted">
        Sign-ins to apps, app passwords and two-factor settings do not move. Nor do files that no
        post uses, or data that the old host keeps outside the account's repo.
      </p>
      <div className="row">
        {!isWeb && (
          <ActionButton
            variant={isRequested ? 'secondary' : 'primary'}
            action={() => api.call(provisioner.requestMoveCode, { params })}
            done="The code is on its way."
          >
            {isRequested ? 'Send another code' : 'Send me the code'}
          </ActionButton>
        )}
        <Ask
          label="Switch now"
          variant="primary"
          disabled={!isWeb && !isRequested}
          title={`Switch ${move.oldHandle} to your PDS?`}
          destructive
          action={(value) =>
            api.call(provisioner.finishMove, {
              params,
              body: {
                code: value('code').trim() || undefined,
                keepRecoveryKeys: Boolean(value('keepKeys')),
                basedOn: value('basedOn') || undefined,
              },
            })
          }
        >
          <p>
            Its identity will point here, as {move.handle}, and the account at {move.oldPds} is
            deactivated. This cannot be undone from this page.
          </p>
          <Review id={move.id} isWeb={isWeb} />
        </Ask>
      </div>
    </>
  )
}

function Review({ id, isWeb }: { id: string; isWeb: boolean }): ReactNode {
  const [keepsKeys, setKeepsKeys] = useState(true)
  const query = { keepRecoveryKeys: String(keepsKeys) }
  const change = useRead(provisioner.moveChange, { params: { id }, query, keep: true })
  return (
    <Loaded query={change}>
      {({ parts, warnings, basedOn, document }) => (
        <>
          <Parts parts={parts} />
          {warnings.map((warning) => (
            <Alert key={warning} tone="warning">
              {warning}
            </Alert>
          ))}
          {document && (
            <>
              <p>
                Publish this at <code>{document.url}</code>, and then switch at once. The account is
                offline in between.
              </p>
              <CodeBlock text={document.text} label="the new document" />
            </>
          )}
          {!isWeb && (
            <>
              <input type="hidden" name="basedOn" value={basedOn ?? ''} />
              <Choice
                label="Keep any recovery keys"
                name="keepKeys"
                checked={keepsKeys}
                onChange={(event) => setKeepsKeys(event.target.checked)}
                hint="The account's own rotation keys can still control it. Clear this if one may be in other hands."
              />
              <Field label="Code from the mail" name="code" autoComplete="one-time-code" required />
            </>
          )}
        </>
      )}
    </Loaded>
  )
}

function Parts({ parts }: Pick<Change, 'parts'>): ReactNode {
  return (
    <ul className="plain stack tight small" aria-label="The change to the identity">
      {parts.map(({ part, before, after }) => (
        <li key={`${part} ${before} ${after}`}>
          <div className="row spread">
            <strong>{part}</strong>
            {before === after ? (
              <Badge>Kept</Badge>
            ) : after ? (
              <Badge tone="info">{before ? 'Changed' : 'Added'}</Badge>
            ) : (
              <Badge tone="warning">Removed</Badge>
            )}
          </div>
          <code>{[...new Set([before, after])].filter(Boolean).join(' → ')}</code>
        </li>
      ))}
    </ul>
  )
}
