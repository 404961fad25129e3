import type { Blocks } from './car.js'
import type { Cid } from './cid.js'
import type { Op } from './events.js'
import { keyHeight } from './mst-key.js'
import { EditableNode, type Gap, type MstNode, StoredNode } from './mst-node.js'
import { Rejection } from './rejection.js'

/**
 * The part of a repository's Merkle search tree that one commit carries. A subtree is opened only
 * when a step needs its contents; if its block is absent then, the proof is incomplete.
 */
export class PartialTree {
  #root: Gap
  #height: number

  constructor(
    private readonly blocks: Blocks,
    root: Cid,
  ) {
    const node = this.#decode(root)
    if (node.size === 0 && node.hasSubtrees) throw new Rejection('bad-tree', 'the root has no keys')
    this.#height = Math.max(0, node.height)
    this.#root = node.size === 0 ? null : checkHeight(node, this.#height)
  }

  /** Reverses one op, and checks that the tree holds what the op says it wrote. */
  undo({ action, path, cid, prev }: Op): void {
    const height = keyHeight(path)
    if (action !== 'delete' && height > this.#height) throw mismatch(path)
    for (; this.#height < height; this.#height++)
      this.#root &&= new EditableNode([], [], [this.#root])

    this.#root = this.#edit(this.#root, this.#height, path, height, (node, index) => {
      const value = node.keys[index] === path ? node.values[index] : null
      if (value !== cid) throw mismatch(path)
      const [before = null, after = null] = [node.gaps[index], node.gaps[index + 1]]
      if (prev === null) {
        node.keys.splice(index, 1)
        node.values.splice(index, 1)
        node.gaps.splice(index, 2, this.#merge(before, after, height - 1))
      } else if (cid === null) {
        node.keys.splice(index, 0, path)
        node.values.splice(index, 0, prev)
        node.gaps.splice(index, 1, ...this.#split(before, height - 1, path))
      } else {
        node.values[index] = prev
      }
    })
  }

  /** The CID of the root, without the keyless nodes that undoing may have left on top. */
  rootCid(): Cid {
    let top = this.#root
    for (let height = this.#height; top !== null; height--) {
      if (typeof top === 'string' && !this.blocks.has(top)) return top
      const node = this.#open(top, height)
      if (node.size > 0) return node.cid()
      top = node.gap(0)
    }
    return new EditableNode().cid()
  }

  /** The key's value, `null` if the tree lacks the key, or `undefined` if the blocks do not show. */
  recordAt(key: string): Cid | null | undefined {
    const target = keyHeight(key)
    let gap = this.#root
    for (let height = this.#height; gap !== null && height >= target; height--) {
      if (typeof gap === 'string' && !this.blocks.has(gap)) return undefined
      const node = this.#open(gap, height)
      const index = node.seek(key)
      if (node.keys[index] === key) return node.editable().values[index]
      gap = node.gap(index)
    }
    return null
  }

  /** Whether any key starts with `prefix`, or `undefined` if the blocks do not show. */
  hasKeyWithPrefix(prefix: string): boolean | undefined {
    // Such keys are contiguous, so the first of them lies on the path to the prefix itself.
    let gap = this.#root
    for (let height = this.#height; gap !== null; height--) {
      if (typeof gap === 'string' && !this.blocks.has(gap)) return undefined
      const node = this.#open(gap, height)
      const index = node.seek(prefix)
      if (node.keys[index]?.startsWith(prefix)) return true
      gap = node.gap(index)
    }
    return false
  }

  /** Descends to the node at the key's own height, lets `change` work on it, and prunes on the way up. */
  #edit(
    gap: Gap,
    height: number,
    key: string,
    target: number,
    change: (node: EditableNode, index: number) => void,
  ): Gap {
    const node = gap === null ? new EditableNode() : this.#open(gap, height)
    const index = node.seek(key)
    if (height !== target)
      return pruned(
        node.withGap(index, this.#edit(node.gap(index), height - 1, key, target, change)),
      )
    const edited = node.editable()
    change(edited, index)
    return pruned(edited)
  }

  #merge(left: Gap, right: Gap, height: number): Gap {
    if (left === null || right === null) return left ?? right
    const a = this.#open(left, height).editable()
    const b = this.#open(right, height).editable()
    const seam = this.#merge(a.gaps.pop() ?? null, b.gaps.shift() ?? null, height - 1)
    return new EditableNode(a.keys.concat(b.keys), a.values.concat(b.values), [
      ...a.gaps,
      seam,
      ...b.gaps,
    ])
  }

  #split(gap: Gap, height: number, key: string): [Gap, Gap] {
    if (gap === null) return [null, null]
    const left = this.#open(gap, height).editable()
    const index = left.seek(key)
    const right = new EditableNode(
      left.keys.splice(index),
      left.values.splice(index),
      left.gaps.splice(index),
    )
    const [before, after] = this.#split(right.gaps[0] ?? null, height - 1, key)
    left.gaps.push(before)
    right.gaps[0] = after
    return [pruned(left), pruned(right)]
  }

  #open(gap: Cid | MstNode, height: number): MstNode {
    if (typeof gap !== 'string') return gap
    const node = this.#decode(gap)
    if (pruned(node) === null) throw new Rejection('bad-tree', 'a node below the root is empty')
    return checkHeight(node, height)
  }

  #decode(cid: Cid): StoredNode {
    const block = this.blocks.get(cid)
    if (!block)
      throw new Rejection('incomplete-proof', 'a tree node that the ops touch is not in the blocks')
    return new StoredNode(block)
  }
}

/** The root that the tree had before `ops`. */
export function invert(blocks: Blocks, root: Cid, ops: Op[]): Cid {
  if (ops.length === 0) return root
  const undoAll = (ordered: Op[]): Cid => {
    const tree = new PartialTree(blocks, root)
    for (const op of ordered) tree.undo(op)
    return tree.rootCid()
  }
  try {
    return undoAll(ops.toReversed())
  } catch (error) {
    // A minimal proof may hold the nodes for only one order. Any order that gets there is a proof.
    if (!(error instanceof Rejection) || error.reason !== 'incomplete-proof' || ops.length === 1)
      throw error
    return undoAll(ops.toSorted(deletesFirstThenByPath))
  }
}

function deletesFirstThenByPath(a: Op, b: Op): number {
  return Number(b.action === 'delete') - Number(a.action === 'delete') || (a.path < b.path ? -1 : 1)
}

function checkHeight(node: StoredNode, height: number): MstNode {
  if (node.size > 0 && node.height !== height)
    throw new Rejection('bad-tree', 'a key is at the wrong height')
  if (height === 0 && node.hasSubtrees) {
    throw new Rejection('bad-tree', 'a node of the lowest layer has a subtree')
  }
  return node
}

function pruned(node: MstNode): MstNode | null {
  return node.size === 0 && node.gap(0) === null ? null : node
}

function mismatch(path: string): Rejection {
  return new Rejection('failed-inversion', `the tree does not hold what the op on ${path} says`)
}
