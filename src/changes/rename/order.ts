import type { PlanStep } from '../plan'
import { newToken, scratchName } from '../scratch'
import { pathOf, type DiskModel, type DiskNode } from '../disk-model'
import type { Placement } from './arrange'

/** Puts the placements in an order in which each name is free when its turn comes. */
export function orderSteps(model: DiskModel, placements: Placement[]): PlanStep[] {
  const steps: PlanStep[] = []
  const token = newToken()
  const staysPut = ({ node, folder, name }: Placement): boolean => node.parent === folder && node.name === name
  const pending = new Map(placements.filter(placement => !staysPut(placement)).map(each => [each.node, each]))

  function moveTo(node: DiskNode, folder: DiskNode, name: string): void {
    const from = node.parent && pathOf(node)
    model.place(node, folder, name)
    steps.push(
      from ? { kind: 'move', path: from, to: pathOf(node), entry: node.entry } : { kind: 'mkdir', path: pathOf(node) },
    )
  }

  /** Whether a folder is at its final path. */
  function isSettled(folder: DiskNode | undefined): boolean {
    return !folder || (!pending.has(folder) && isSettled(folder.parent))
  }

  /** The placement, then the one whose node has the name that it wants, and so on to a free name. */
  function chainFrom(first: Placement): Placement[] {
    const chain = [first]
    for (let last = first; ; chain.push(last)) {
      const occupant = model.child(last.folder, last.name)
      const next = occupant && pending.get(occupant)
      if (!next) return chain
      if (next === first || !isSettled(next.folder)) {
        // A cycle, or a move that has to wait for its folder: it steps aside until then.
        moveTo(next.node, last.folder, scratchName(token, `${steps.length}.aside`))
        return chain
      }
      last = next
    }
  }

  for (const placement of placements) {
    if (!pending.has(placement.node)) continue
    for (const { node, folder, name, replaces } of chainFrom(placement).reverse()) {
      if (replaces) steps.push({ kind: 'remove', path: pathOf(replaces), entry: replaces.entry })
      moveTo(node, folder, name)
      pending.delete(node)
    }
  }
  return steps
}
