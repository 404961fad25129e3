import {
  type Correction,
  describeListen,
  isoTime,
  PLAY_COLLECTION,
  SKIP_REASONS,
  type SkipReason,
  type StoredPlay,
  toRecord,
  withoutMbids,
} from '@aloft/listening-history'
import type { ReactNode } from 'react'
import {
  Alert,
  Button,
  Card,
  Chart,
  download,
  formatCount,
  plural,
  Stat,
  Table,
} from '../ui/index.js'
import { FileSamples } from './file-samples.js'
import { explain, type Options } from './job.js'
import { type PreparedImport, SKIPS_SHOWN } from './prepare.js'

const minuteOf = (iso: string | undefined): string => iso?.slice(0, 16).replace('T', ' ') ?? ''

export function ImportPreview({
  prepared,
  options,
  isSignedIn,
  onCorrect,
}: {
  prepared: PreparedImport
  options: Options
  isSignedIn: boolean
  /** Absent while plays are being published. */
  onCorrect?(): void
}): ReactNode {
  const { history, plays, missing, overview, alpha, wrong } = prepared
  function downloadRecords(): void {
    const records = missing.map((play) => toRecord(play, options.collection))
    const lines = records.map(
      (record) => `${JSON.stringify(options.withoutMbids ? withoutMbids(record) : record)}\n`,
    )
    download('plays.jsonl', new Blob(lines))
  }
  return (
    <>
      {history.warnings.map((warning) => (
        <Alert key={warning} tone="warning">
          {explain(new Error(warning))}.
        </Alert>
      ))}
      {alpha > 0 && options.collection === PLAY_COLLECTION && (
        <Alert>
          Your PDS has {plural(alpha, 'play')} under the collection's old name. “Move older plays”,
          under Mode, brings them over.
        </Alert>
      )}
      {wrong > 0 && (
        <Alert tone="warning">
          <div className="row spread">
            An earlier import of these files published {plural(wrong, 'record')} wrongly.
            {onCorrect && (
              <Button size="small" onClick={onCorrect}>
                Review them
              </Button>
            )}
          </div>
        </Alert>
      )}
      <div className="columns narrow">
        <Stat label="Rows read" value={formatCount(history.read)} />
        <Stat label="Plays" value={formatCount(plays)} />
        <Stat
          label="Already there"
          value={isSignedIn ? formatCount(plays - missing.length) : '?'}
        />
        <Stat label="New" value={formatCount(missing.length)} />
      </div>
      <FileSamples {...history} />
      {plays > 0 && (
        <Card
          title="Plays over time"
          actions={
            missing.length > 0 && (
              <Button size="small" onClick={downloadRecords}>
                Download the new records
              </Button>
            )
          }
        >
          <Chart
            kind="bars"
            label="Plays over time"
            points={overview.periods.map(({ period, plays }) => ({ label: period, value: plays }))}
          />
        </Card>
      )}
      <div className="columns top">
        {plays > 0 && (
          <Card title="Top artists">
            <ol className="import-artists plain">
              {overview.topArtists.map(({ artist, plays }) => (
                <li key={artist}>
                  <span
                    aria-hidden
                    style={{ width: `${(100 * plays) / (overview.topArtists[0]?.plays ?? 1)}%` }}
                  />
                  <bdi>{artist}</bdi>
                  {formatCount(plays)}
                </li>
              ))}
            </ol>
          </Card>
        )}
        <Card title="What was read">
          <ul className="import-counts plain">
            {[...Map.groupBy(history.files, (file) => file.layout)].map(([layout, files]) => (
              <li key={layout}>
                <strong>{formatCount(files.reduce((sum, file) => sum + file.rows, 0))}</strong>
                rows of {layout}, in {plural(files.length, 'file')}
              </li>
            ))}
            {Object.entries(history.skipped).map(([reason, count]) => (
              <li key={reason} className="muted">
                <strong>−{formatCount(count)}</strong>
                {SKIP_REASONS[reason as SkipReason]}
              </li>
            ))}
          </ul>
        </Card>
      </div>
      {prepared.skippedRows.length > 0 && <SkippedRows prepared={prepared} />}
    </>
  )
}

function SkippedRows({
  prepared: { skippedRows, skippedFile },
}: {
  prepared: PreparedImport
}): ReactNode {
  return (
    <Card
      title="Left out"
      description={
        skippedRows.length === SKIPS_SHOWN && `The first ${formatCount(SKIPS_SHOWN)} rows.`
      }
      actions={
        <Button size="small" onClick={() => download('left-out.jsonl', skippedFile)}>
          Download all
        </Button>
      }
    >
      <Table
        label="Rows left out"
        rows={skippedRows.map((row, key) => ({ ...row, key }))}
        rowKey={(row) => row.key}
        pageSize={5}
        columns={[
          { header: 'Time (UTC)', cell: (row) => minuteOf(row.time) },
          {
            header: 'Row',
            cell: (row) => [row.artist, row.track, row.detail].filter(Boolean).join(' – '),
          },
          { header: 'Why', cell: (row) => SKIP_REASONS[row.reason], sortBy: (row) => row.reason },
        ]}
      />
    </Card>
  )
}

export function RecordsPreview({
  title,
  records,
}: {
  title: string
  records: StoredPlay[]
}): ReactNode {
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={records}
        rowKey={(record) => record.collection + record.rkey}
        columns={[
          {
            header: 'Time (UTC)',
            cell: ({ start }) =>
              Number.isNaN(start) ? '' : isoTime(start).slice(0, 19).replace('T', ' '),
            sortBy: ({ start }) => start,
          },
          { header: 'Artist', cell: ({ artist }) => artist, sortBy: ({ artist }) => artist },
          { header: 'Track', cell: ({ track }) => track, sortBy: ({ track }) => track },
        ]}
      />
    </Card>
  )
}

export function CorrectionsPreview({ corrections }: { corrections: Correction[] }): ReactNode {
  return (
    <Card title="To correct" description="Times are in UTC.">
      <Table
        label="To correct"
        rows={corrections}
        rowKey={({ record }) => record.collection + record.rkey}
        columns={[
          {
            header: 'Record',
            cell: ({ record, play }) => (
              <div className="import-sample stack tight">
                <del className="muted">{describeListen(record)}</del>
                {play ? <span>Becomes {describeListen(play)}</span> : 'Will be deleted'}
              </div>
            ),
          },
        ]}
      />
    </Card>
  )
}
