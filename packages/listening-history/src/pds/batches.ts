import { invalidField } from '../records/validate.js'
import { type Change, costOf, operationsOf, type Plan } from './changes.js'

const MOST_OPERATIONS = 200

/** Decides which of a plan's changes go into each commit. */
export class Batches {
  private readonly source: Iterator<Change>
  /** Groups of changes that are sent apart, to corner one that the server refuses. */
  private readonly groups: Change[][] = []
  private mostOperations: number

  constructor(
    plan: Plan,
    private readonly onInvalid: (change: Change, field: string) => void,
    size: number = MOST_OPERATIONS,
  ) {
    this.source = plan.changes[Symbol.iterator]()
    this.mostOperations = Math.min(size, MOST_OPERATIONS)
  }

  /** The change that goes next. The last group is topped up from the plan. */
  peek(): Change | undefined {
    const { groups } = this
    while (groups.length > 1 && groups[0]?.length === 0) groups.shift()
    groups[0] ??= []
    while (groups.length === 1 && groups[0].length < MOST_OPERATIONS) {
      const { value: change, done } = this.source.next()
      if (done) break
      const invalid = change.create && invalidField(change.create.record)
      if (invalid) this.onInvalid(change, invalid)
      else groups[0].push(change)
    }
    return groups[0][0]
  }

  /** The change that `peek` gave, and as many after it as fit. */
  take(room: { points: number; creates: number }): Change[] {
    const [group = []] = this.groups
    let [points, creates, operations] = [0, 0, 0]
    const tooMany = group.findIndex((change) => {
      const cost = costOf([change])
      points += cost.points
      creates += cost.creates
      operations += cost.operations
      return points > room.points || creates > room.creates || operations > this.mostOperations
    })
    return group.splice(0, tooMany < 0 ? group.length : Math.max(1, tooMany))
  }

  putBack(batch: Change[]): void {
    this.groups.unshift(batch)
  }

  /** Puts a refused batch back in two parts. Each try costs points, so any hint in the answer is taken. */
  split(batch: Change[], answer: string): void {
    const named = Number(/writes\W{1,2}(\d+)/.exec(answer)?.[1])
    const suspect = batch.flatMap((each) => operationsOf(each).map(() => each))[named]
    const first = suspect ? [suspect] : batch.slice(0, batch.length >> 1)
    this.groups.unshift(
      first,
      batch.filter((each) => !first.includes(each)),
    )
  }

  /** No later batch is more than half of this one. */
  shrinkBelow(batch: Change[]): void {
    this.mostOperations = Math.ceil(costOf(batch).operations / 2)
  }
}
