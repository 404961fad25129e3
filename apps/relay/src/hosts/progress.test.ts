import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Progress } from './progress.js'

test('the cursor stops before the first unfinished event, in whatever order they finish', () => {
  const history = fc.uniqueArray(fc.integer({ min: 1, max: 40 })).chain((seqs) =>
    fc.record({
      seqs: fc.constant(seqs.toSorted((a, b) => a - b)),
      finishedEarlier: fc.subarray(seqs),
      // A number finishes one of the open events, and null lets the next one arrive.
      steps: fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 80, size: 'max' }),
    }),
  )
  const property = fc.property(history, ({ seqs, finishedEarlier, steps }) => {
    const progress = new Progress(0, finishedEarlier)
    const finished = new Set(finishedEarlier)
    const begun = []
    const open = []
    for (const step of steps) {
      const next = seqs[begun.length]
      if (step === null && next) {
        expect(progress.begin(next)).toBe(!finished.has(next))
        expect(progress.begin(next)).toBe(false)
        begun.push(next)
        if (!finished.has(next)) open.push(next)
      } else if (open.length > 0) {
        const [seq] = open.splice(step % open.length, 1)
        progress.finish(seq)
        finished.add(seq)
      }
      const cursor = begun.findLast((seq) => open.length === 0 || seq < open[0]) ?? 0
      const isAhead = (seq) => seq > cursor
      expect(progress.cursor).toBe(cursor)
      expect(progress.inFlight).toBe(begun.filter(isAhead).length)
      expect(progress.finishedAhead).toEqual([...finished].filter(isAhead))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})
