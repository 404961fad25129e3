import type { Answer } from '@aloft/api'
import { provisioner } from '@aloft/api/provisioner'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import {
  Alert,
  Ask,
  Card,
  Field,
  formatBytes,
  formatCount,
  Progress,
  plural,
  Steps,
} from '../ui/index.js'
import { Switch } from './move-switch.js'

const STEPS = {
  repo: 'Copy posts and follows',
  blobs: 'Copy media',
  preferences: 'Copy preferences',
  check: 'Check the copy',
  identity: 'Switch the account to your PDS',
  activate: 'Open it here, and close it there',
}

type Move = Answer<typeof provisioner.move>

export function MoveProgress({ move }: { move: Move }): ReactNode {
  const { status, step, oldHandle, handle, progress } = move
  const copied = `${plural(progress.records, 'record')} (${formatBytes(progress.repoBytes)}) and ${formatCount(progress.blobsCopied)} of ${plural(progress.blobsTotal, 'media file')} copied.`
  if (status === 'complete') {
    return (
      <Alert tone="success" title={`${oldHandle} has moved in as ${handle}`}>
        {[copied, ...move.notes].map((note) => (
          <p key={note}>{note}</p>
        ))}
      </Alert>
    )
  }
  const needsOwner = status === 'failed' || move.needsSignIn
  const detail = needsOwner ? (
    <Resume move={move} />
  ) : status === 'ready' ? (
    <Switch move={move} />
  ) : (
    step === 'blobs' && (
      <Progress label="Media copied" value={progress.blobsCopied} max={progress.blobsTotal} />
    )
  )
  const cancel = move.canCancel && (
    <Ask
      label="Give up the move"
      title={`Give up moving ${oldHandle}?`}
      destructive
      action={() => api.call(provisioner.cancelMove, { params: { id: move.id } })}
      done="The copy is deleted."
    >
      <p>
        The copy on your PDS, {handle}, is deleted. The account at {move.oldPds} is not touched.
      </p>
    </Ask>
  )
  return (
    <Card title={`${oldHandle} → ${handle}`} description={copied} actions={cancel}>
      {!needsOwner && move.error && (
        <Alert tone="warning" title="Trying again">
          {move.error}
        </Alert>
      )}
      <Steps
        steps={Object.values(STEPS).map((title) => ({ title, detail }))}
        current={[...Object.keys(STEPS), 'done'].indexOf(status === 'ready' ? 'identity' : step)}
        state={needsOwner ? 'failed' : status === 'ready' ? 'waiting' : 'working'}
      />
    </Card>
  )
}

function Resume({ move }: { move: Move }): ReactNode {
  const { error, missingBlobs, lostBlobs, needsSignIn } = move
  return (
    <>
      <Alert tone="danger">{error ?? 'A session has run out.'}</Alert>
      {missingBlobs.length > 0 && (
        <details>
          <summary>Media that could not be copied</summary>
          <ul>
            {missingBlobs.map(({ cid, reason }) => (
              <li key={cid}>
                <code>{cid}</code>: {reason}
              </li>
            ))}
          </ul>
        </details>
      )}
      <div className="row">
        {needsSignIn ? (
          <Ask
            label="Sign in and resume"
            variant="primary"
            title="Sign in to both accounts again"
            action={(value) =>
              api.call(provisioner.resumeMove, {
                params: { id: move.id },
                body: {
                  oldPassword: value('oldPassword'),
                  password: value('password'),
                  authFactorToken: value('code').trim() || undefined,
                },
              })
            }
          >
            <Field
              label={`Password of ${move.oldHandle}`}
              name="oldPassword"
              type="password"
              required
            />
            <Field label={`Password of ${move.handle}`} name="password" type="password" required />
            <Field
              label="Sign-in code"
              name="code"
              hint="Only if your present host has mailed you one."
            />
          </Ask>
        ) : (
          <ActionButton
            variant="primary"
            action={() => api.call(provisioner.resumeMove, { params: { id: move.id } })}
          >
            Resume
          </ActionButton>
        )}
        {lostBlobs > 0 && (
          <Ask
            label="Go on without them"
            title={`Leave ${plural(lostBlobs, 'media file')} behind?`}
            destructive
            action={() =>
              api.call(provisioner.resumeMove, {
                params: { id: move.id },
                body: { skipLostBlobs: true },
              })
            }
          >
            <p>
              {move.oldPds} no longer has them. Posts that use them will show without their media.
            </p>
          </Ask>
        )}
      </div>
    </>
  )
}
