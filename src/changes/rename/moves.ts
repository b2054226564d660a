import path from 'node:path'
import { reasonOf } from '../../base/errors'
import { journalPath } from '../journal/state-folder'
import { nameFault } from '../names'
import { isInside, missingReason, pathResolver, printableName } from '../paths'
import type { DiskModel, DiskNode } from '../disk-model'

/** A path and what the function made of it. */
export interface Rename {
  from: string
  to: string
}

export interface Move {
  rename: Rename
  node: DiskNode
  source: string
  /** Where it ends up, once the folders above it have moved too. */
  target: string
}

/** Finds what each rename moves, and where to. The renames that cannot be made on their own go to `faults`. */
export function resolveMoves(model: DiskModel, renames: Rename[], mayBeMissing: boolean, faults: string[]): Move[] {
  const resolve = pathResolver()
  const journal = journalPath() ?? ''
  const moves = new Map<DiskNode, Move>()

  function add(rename: Rename): string | undefined {
    const unfit = nameFault(rename.to)
    if (unfit) return unfit
    const [source, target] = [resolve(rename.from), resolve(rename.to)]
    if (source === target) return undefined
    const found = model.find(source)
    if (!found && !mayBeMissing) return missingReason(source)
    const node = found ?? model.makeFolder(source)
    if (!found && node.origin) return missingReason(source)
    if (found && node.entry.type === 'folder' && isInside(target, source)) return 'a folder cannot move into itself'
    if (isInside(journal, source)) return "it holds duh's journal; set XDG_STATE_HOME to a folder outside it"
    if (found?.entry.type === 'file' && (rename.to.endsWith('/') || rename.to.endsWith(path.sep)))
      return "the new path names a folder; add the file's name to it"
    const earlier = moves.get(node)
    if (earlier && earlier.target !== target) return `it is also to become ${printableName(earlier.rename.to)}`
    if (!earlier) moves.set(node, { rename, node, source, target })
    return undefined
  }

  for (const rename of renames) {
    let fault: string | undefined
    try {
      fault = add(rename)
    } catch (error) {
      fault = reasonOf(error)
    }
    if (fault) faults.push(faultText(rename, fault))
  }
  return followParents(moves)
}

export function faultText({ from, to }: Rename, fault: string): string {
  return `${printableName(from)} -> ${printableName(to)}: ${fault}`
}

/** A child that stays within a folder goes where that folder goes, though its new path has the folder's old name. */
function followParents(moves: Map<DiskNode, Move>): Move[] {
  const parentsFirst = [...moves.values()].sort((a, b) => a.source.length - b.source.length)
  for (const move of parentsFirst) {
    for (let folder = move.node.parent; folder; folder = folder.parent) {
      const above = moves.get(folder)
      if (!above || !isInside(move.target, above.source)) continue
      move.target = above.target + move.target.slice(above.source.length)
      break
    }
  }
  return [...moves.values()]
}
