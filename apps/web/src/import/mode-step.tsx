import type { ReactNode } from 'react'
import { Card, Choice } from '../ui/index.js'
import type { Mode } from './job.js'

const MODES: Record<Mode, [label: string, hint: string]> = {
  import: [
    'Import listening history',
    'From Last.fm, Spotify, ListenBrainz, Apple Music, YouTube Music, Deezer or a portable player, alone or together. What your PDS already has is left out.',
  ],
  correct: [
    'Correct an earlier import',
    'Reads the same files again, shows the records that were published wrongly, and asks before changing any.',
  ],
  deduplicate: [
    'Remove duplicates',
    'Shows the plays that your PDS holds twice, and asks before deleting any.',
  ],
  migrate: [
    'Move older plays',
    'From fm.teal.alpha.feed.play to its current name, fm.teal.feed.play.',
  ],
  undo: ['Undo the last import', 'Removes what the last import from this browser wrote.'],
}

export function ModeStep({
  mode,
  onChange,
}: {
  mode: Mode
  onChange(mode: Mode): void
}): ReactNode {
  return (
    <Card title="What would you like to do?">
      {Object.entries(MODES).map(([value, [label, hint]]) => (
        <Choice
          key={value}
          type="radio"
          name="mode"
          label={label}
          hint={hint}
          checked={mode === value}
          onChange={() => onChange(value as Mode)}
        />
      ))}
    </Card>
  )
}
