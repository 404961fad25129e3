// What a process and its descendants take, as Linux reports it.
import { readdirSync, readFileSync } from 'node:fs'

const TICKS_PER_SECOND = 100

/** Empty for a process that has just ended. */
function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8')
  } catch {
    return ''
  }
}

/** The fields of `stat` from the state on, which follows a name that may hold spaces. */
function statOf(pid: number): number[] {
  return read(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number)
}

function withDescendants(roots: number[]): number[] {
  const all = readdirSync('/proc').map(Number).filter(Boolean)
  const children = Map.groupBy(all, (pid) => statOf(pid)[1])
  const family = (pid: number): number[] => [pid, ...(children.get(pid) ?? []).flatMap(family)]
  return roots.flatMap(family)
}

function total(roots: number[], measure: (pid: number) => number): number {
  return withDescendants(roots).reduce((sum, pid) => sum + measure(pid), 0)
}

/** Proportional set size, which counts a page that several processes share once. */
export function memoryMib(roots: number[]): number {
  return total(
    roots,
    (pid) => Number(/^Pss: +(\d+)/m.exec(read(pid, 'smaps_rollup'))?.[1] ?? 0) / 1024,
  )
}

export function cpuSeconds(roots: number[]): number {
  return total(roots, (pid) => {
    const [user = 0, system = 0] = statOf(pid).slice(11)
    return (user + system) / TICKS_PER_SECOND
  })
}
