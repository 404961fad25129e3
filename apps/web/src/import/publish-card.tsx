import { describeEstimate, timeToPublish } from '@aloft/listening-history'
import { type ReactNode, useState } from 'react'
import { Alert, Button, Card, Choice, plural } from '../ui/index.js'
import type { Account } from './account.js'
import { Guesses } from './file-samples.js'
import type { Options } from './job.js'
import type { PreparedImport } from './prepare.js'

export const KEEP_OPEN =
  'Publishing stops when you leave this page or close it, and goes on when you come back. Nothing is published twice.'

interface Props {
  prepared: PreparedImport
  options: Options
  account: Account
  onPublish(): void
}

/** All that a person should know before their plays are public. */
export function PublishCard({ prepared, options, account, onPublish }: Props): ReactNode {
  const { missing, hasLimits, history } = prepared
  const guessed = history.files.filter((file) => file.guess)
  const [isChecked, setChecked] = useState(false)
  const time = describeEstimate(timeToPublish(missing.length, hasLimits, options.dailyCap))
  return (
    <Card
      title={`Ready for ${account.handle}`}
      description={`The plays go to ${options.collection} on ${account.pds}, where anyone can read them.`}
      actions={
        <Button variant="primary" disabled={guessed.length > 0 && !isChecked} onClick={onPublish}>
          Publish {plural(missing.length, 'play')}
        </Button>
      }
    >
      <p>
        This takes <strong>{time}</strong>
        {hasLimits && ", within your PDS's rate limits"}. {KEEP_OPEN}
      </p>
      {guessed.length > 0 && (
        <Alert tone="warning" title="Check these plays first">
          <div className="stack">
            <Guesses files={guessed} />
            <Choice
              label="The artists, tracks and times (in UTC) are right"
              checked={isChecked}
              onChange={({ target }) => setChecked(target.checked)}
            />
          </div>
        </Alert>
      )}
    </Card>
  )
}
