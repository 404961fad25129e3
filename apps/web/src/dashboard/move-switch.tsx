import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { ActionButton } from '../api/action-button.js'
import {
  Alert,
  Ask,
  Badge,
  Choice,
  CodeBlock,
  Field,
  Loaded,
  TechnicalDetail,
} from '../ui/index.js'
import type { Change, Move, MoveControls } from './move-controls.js'

interface SwitchProps {
  move: Move
  server: string
  controls: MoveControls
}

/** The step that cannot be undone, with all that it changes and all that it leaves behind. */
export function Switch({ move, server, controls }: SwitchProps): ReactNode {
  const isWeb = move.did.startsWith('did:web:')
  const isRequested = move.codeRequestedAt !== null
  return (
    <>
      <p>
        The copy is complete. To switch, you{' '}
        {isWeb
          ? "publish a new document on the account's domain."
          : `need a code that ${move.oldPds} mails to the account's email address.`}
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
            action={controls.requestCode}
            done="The code is on its way."
          >
            {isRequested ? 'Send another code' : 'Send me the code'}
          </ActionButton>
        )}
        <Ask
          label="Switch now"
          variant="primary"
          disabled={!isWeb && !isRequested}
          title={`Switch ${move.oldHandle} to ${server}?`}
          destructive
          action={(value) =>
            controls.finish({
              code: value('code').trim() || undefined,
              keepRecoveryKeys: Boolean(value('keepKeys')),
              basedOn: value('basedOn') || undefined,
            })
          }
        >
          <p>
            Its identity will point here, as {move.handle}, and the account at {move.oldPds} is
            deactivated. This cannot be undone from this page.
          </p>
          <Review id={move.id} isWeb={isWeb} preview={controls.preview} />
        </Ask>
      </div>
    </>
  )
}

function Review({
  id,
  isWeb,
  preview,
}: { id: string; isWeb: boolean } & Pick<MoveControls, 'preview'>): ReactNode {
  const [keepsKeys, setKeepsKeys] = useState(true)
  const change = useQuery({
    queryKey: ['move change', id, keepsKeys],
    queryFn: () => preview(keepsKeys),
    placeholderData: keepPreviousData,
  })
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
          <Values text={[...new Set([before, after])].filter(Boolean).join(' → ')} />
        </li>
      ))}
    </ul>
  )
}

/** A key is long, and means nothing to most people. */
function Values({ text }: { text: string }): ReactNode {
  return text.startsWith('did:key:') ? <TechnicalDetail text={text} /> : <code>{text}</code>
}
