import type { Answer } from '@aloft/api'
import { indexer } from '@aloft/api/indexer'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { Paged } from '../api/paged.js'
import {
  Alert,
  Ask,
  Badge,
  Card,
  Choice,
  Empty,
  Field,
  type FormValues,
  formatCount,
  formatDuration,
  Progress,
  plural,
  Table,
  TextArea,
} from '../ui/index.js'

type Status = Answer<typeof indexer.backfill>
type Task = Status['collections'][number]
type Run = NonNullable<Status['run']>

const PAGE = { limit: 25 }

function start(value: FormValues): Promise<unknown> {
  return api.call(indexer.startBackfill, {
    query: {
      collection: value('collections').split(/[\s,]+/),
      source: value('source').trim(),
      restart: value('restart') && 'true',
    },
  })
}

export function Backfill(): ReactNode {
  // The same request as for the list's first page, so the two share it.
  const status = useRead(indexer.backfill, { query: PAGE, every: 10_000 })
  const control = status.data?.running ? (
    <ActionButton
      action={() => api.call(indexer.stopBackfill)}
      done="The backfill is stopped. Starting it again carries on from here."
    >
      Stop
    </ActionButton>
  ) : (
    <Ask
      label="Start a backfill"
      confirm="Start"
      variant="primary"
      title="Start a backfill"
      action={start}
    >
      <Field
        label="Source"
        name="source"
        defaultValue={status.data?.run?.source}
        hint="A relay or a PDS. Left empty, the indexer's own setting."
      />
      <TextArea
        label="Collections"
        name="collections"
        hint="One a line. Left empty, every collection that the indexer knows of."
      />
      <Choice
        label="Start from the beginning"
        name="restart"
        hint="Otherwise it carries on where it stopped."
      />
    </Ask>
  )
  return (
    <Card
      title="Backfill"
      description="Teaches the index about repos from before it was listening."
      actions={control}
    >
      <Paged
        route={indexer.backfill}
        query={PAGE}
        every={(data) => (data?.running ? 1000 : 10_000)}
      >
        {({ run, running, collections }) =>
          !run ? (
            <Empty title="No backfill has run">
              Start one from a relay that has been listening for longer.
            </Empty>
          ) : (
            <>
              <RunProgress run={run} running={running} />
              <Table
                label="Collections"
                rows={collections}
                rowKey={({ source, collection }) => `${source} ${collection}`}
                columns={[
                  {
                    header: 'Collection',
                    cell: ({ collection, error }) => (
                      <div>
                        {collection === '*' ? 'Every repo' : <code>{collection}</code>}
                        <div className="field-note" data-tone="danger">
                          {error}
                        </div>
                      </div>
                    ),
                  },
                  { header: 'Source', cell: ({ source }) => source },
                  {
                    header: 'Status',
                    cell: (task) => <TaskBadge {...task} />,
                  },
                  {
                    header: 'Imported',
                    right: true,
                    cell: ({ imported }) => formatCount(imported),
                  },
                ]}
              />
            </>
          )
        }
      </Paged>
    </Card>
  )
}

function RunProgress({ run, running }: { run: Run; running: boolean }): ReactNode {
  const state = running
    ? 'Running'
    : run.stopped
      ? 'Stopped'
      : run.failed > 0
        ? `Finished, ${formatCount(run.failed)} failed`
        : 'Finished'
  return (
    <div className="stack tight">
      <div className="row spread">
        <strong>
          {state}: {formatCount(run.completed)} of {plural(run.total, 'collection')}
        </strong>
        <span className="muted">
          {formatCount(run.imported)} imported in {formatDuration(run.seconds * 1000)},{' '}
          {formatCount(run.per_second)} a second
        </span>
      </div>
      <Progress
        label="Collections finished"
        value={run.completed}
        max={run.total}
        tone={run.failed > 0 ? 'warning' : 'info'}
      />
      {run.warning && <Alert tone="warning">{run.warning}</Alert>}
    </div>
  )
}

function TaskBadge({ completed, in_progress, error }: Task): ReactNode {
  if (completed) return <Badge tone="success">Complete</Badge>
  if (in_progress)
    return <Badge tone={error ? 'warning' : 'info'}>{error ? 'Retrying' : 'In progress'}</Badge>
  return <Badge tone={error ? 'danger' : 'neutral'}>{error ? 'Failed' : 'Stopped'}</Badge>
}
