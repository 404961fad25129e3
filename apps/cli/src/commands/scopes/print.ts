import type { Difference, Explanation, Problem } from '@aloft/permissions'

/** A set's text comes from strangers, so it may not steer the terminal. */
export function printLines(lines: string[]): void {
  for (const line of lines) console.log(line.replace(/\p{Cc}/gu, ' '))
}

export function problemLines(problems: Problem[]): string[] {
  return problems.flatMap(({ severity, message, fix }) => [
    `${severity}: ${message}`,
    ...(fix ? [`  fix: ${fix}`] : []),
  ])
}

export function explanationLines({ allows, sets, dropped, lacksAtproto }: Explanation): string[] {
  const items = (texts: string[]): string[] =>
    (texts.length > 0 ? texts : ['nothing']).map((text) => `  - ${text}`)
  const section = (heading: string, texts: string[]): string[] => ['', heading, ...items(texts)]
  const own = allows.filter((text) => !sets.some((set) => set.allows.includes(text)))
  const lines = [
    ...(lacksAtproto ? ['', 'A PDS refuses this without "atproto".'] : []),
    ...(own.length > 0 || sets.length === 0
      ? section(lacksAtproto ? 'With it, the app may:' : 'The app may:', own)
      : []),
    ...sets.flatMap(({ id, title = id, detail, allows }) =>
      section(`From the set ${id}, shown as "${title}"${detail ? ` (${detail})` : ''}:`, allows),
    ),
    ...(dropped.length > 0
      ? section('Dropped by a PDS ("aloft scopes lint" says why):', dropped)
      : []),
  ]
  return lines.slice(1)
}

export function differenceLines({ added, removed, reworded }: Difference): string[] {
  const lines = [
    ...added.map((text) => `+ ${text}`),
    ...removed.map((text) => `- ${text}`),
    ...reworded.map((text) => `~ ${text}`),
  ]
  return lines.length > 0 ? lines : ['Both grant the same.']
}
