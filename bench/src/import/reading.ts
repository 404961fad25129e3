import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeHistory } from './history.ts'

const MOST_MIB = 500
const MOST_TIMES = 12

export async function timeReading(folder: string, rows = 1_000_000): Promise<boolean> {
  console.log('\nRead, merge and deduplicate: half Last.fm CSV, half Spotify JSON')
  const [small, large] = [measure(folder, rows / 10), measure(folder, rows)]
  const times = large.seconds / small.seconds
  console.log(
    `Ten times the rows take ${times.toFixed(1)}× the time (at most ${MOST_TIMES}), in ${Math.round(large.mib)} MiB (under ${MOST_MIB})`,
  )
  return times <= MOST_TIMES && large.mib < MOST_MIB
}

function measure(parent: string, rows: number): { seconds: number; mib: number } {
  const folder = join(parent, `rows-${rows}`)
  const expected = writeHistory(folder, rows)
  const script = join(import.meta.dirname, 'read-folder.ts')
  const { plays, seconds, mib } = JSON.parse(
    execFileSync(process.execPath, [script, folder], { encoding: 'utf8' }),
  )
  rmSync(folder, { recursive: true })
  if (plays !== expected) throw new Error(`${rows} rows gave ${plays} plays, not ${expected}`)
  const count = (n: number): string => Math.round(n).toLocaleString('en').padStart(10)
  console.log(
    `${count(rows)} rows${count(plays)} plays${seconds.toFixed(1).padStart(7)} s${count(mib)} MiB`,
  )
  return { seconds, mib }
}
