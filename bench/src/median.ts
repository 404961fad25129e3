export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number
}

/** Measures `count` times, one after another. */
export async function repeated<T>(count: number, measure: () => Promise<T>): Promise<T[]> {
  const results: T[] = []
  while (results.length < count) results.push(await measure())
  return results
}
