import {
  ALPHA_COLLECTION,
  type Collection,
  type DateOrder,
  PLAY_COLLECTION,
} from '@aloft/listening-history'
import type { ReactNode } from 'react'
import { Card, Choice, Field, Select } from '../ui/index.js'
import type { Options } from './job.js'

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  macintosh: 'Mac Roman',
}

const whole = (text: string): number | undefined =>
  text ? Math.max(0, Math.floor(Number(text))) : undefined

export function OptionsStep({
  options,
  onChange,
}: {
  options: Options
  onChange(options: Options): void
}): ReactNode {
  const set = (change: Partial<Options>): void => onChange({ ...options, ...change })
  const { since, until } = options
  return (
    <>
      <Card
        title="Which plays"
        description="Podcasts, audiobooks and rows without a date are always left out."
      >
        <div className="columns top">
          <Field
            label="From"
            type="date"
            hint="In UTC. Empty for all."
            value={since}
            onChange={({ target }) => set({ since: target.value })}
          />
          <Field
            label="Up to and including"
            type="date"
            value={until}
            error={until && since > until && 'This is before the first date.'}
            onChange={({ target }) => set({ until: target.value })}
          />
          <Field
            label="Shortest play"
            type="number"
            min={0}
            suffix="seconds"
            defaultValue={options.minSeconds}
            onChange={({ target }) => set({ minSeconds: whole(target.value) ?? 0 })}
          />
        </div>
        <Choice
          label="Include Spotify's private sessions"
          hint="Anyone can read the plays on a PDS."
          checked={options.includePrivate}
          onChange={({ target }) => set({ includePrivate: target.checked })}
        />
      </Card>
      <Card title="Writing">
        <div className="columns top">
          <Select
            label="Collection"
            value={options.collection}
            onChange={({ target }) => set({ collection: target.value as Collection })}
          >
            <option>{PLAY_COLLECTION}</option>
            <option>{ALPHA_COLLECTION}</option>
          </Select>
          <Field
            label="Plays a day"
            type="number"
            min={0}
            hint="Empty: 7,500 if your PDS has rate limits. 0: no cap."
            defaultValue={options.dailyCap}
            onChange={({ target }) => set({ dailyCap: whole(target.value) })}
          />
        </div>
        <Choice
          label="Newest first"
          checked={options.newestFirst}
          onChange={({ target }) => set({ newestFirst: target.checked })}
        />
        <Choice
          label="Leave out MusicBrainz ids"
          checked={options.withoutMbids}
          onChange={({ target }) => set({ withoutMbids: target.checked })}
        />
      </Card>
      <Card title="How to read the files" description="Needed only if the next step asks.">
        <div className="columns top">
          <Select
            label="Encoding"
            value={options.encoding ?? ''}
            onChange={({ target }) => set({ encoding: target.value || undefined })}
          >
            <option value="">From the file</option>
            {Object.entries(ENCODINGS).map(([name, label]) => (
              <option key={name} value={name}>
                {label} ({name})
              </option>
            ))}
          </Select>
          <Select
            label="01/02/2024 is"
            value={options.dateOrder ?? ''}
            onChange={({ target }) => set({ dateOrder: (target.value || undefined) as DateOrder })}
          >
            <option value="">From the file</option>
            <option value="dmy">1 February</option>
            <option value="mdy">January 2</option>
          </Select>
          <Select
            label="Time zone"
            value={options.timeZone ?? ''}
            onChange={({ target }) => set({ timeZone: target.value || undefined })}
          >
            <option value="">From the file</option>
            {[...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </div>
      </Card>
    </>
  )
}
