import path from 'node:path'
import { reasonOf } from '../../base/errors'
import { journalPath } from '../journal/state-folder'
import { isInside, printableName, shortPath } from '../paths'
import { pathOf, type DiskModel, type DiskNode } from '../disk-model'
import { faultText, type Move } from './moves'

/** Where a node belongs in the end. */
export interface Placement {
  node: DiskNode
  folder: DiskNode
  name: string
  /** Absent for a folder that has to be made. */
  move?: Move
  /** What has the name now, and is not moving away. */
  replaces?: DiskNode
}

/**
 * Builds the tree as it will be, to find each move's folder and what is in its way, then puts the model back as it was.
 * A folder's placement comes before those of its contents.
 */
export function arrange(model: DiskModel, moves: Move[], faults: string[]): Placement[] {
  const origins = moves.map(({ node }) => ({ node, folder: node.parent!, name: node.name }))
  const holders = foldersAbove(moves.map(({ node }) => node))
  const journal = journalPath() ?? ''
  const placements: Placement[] = []
  const placed = new Map<DiskNode, Move>()

  function place(move: Move): string | undefined {
    const onMade = (node: DiskNode): unknown => placements.push({ node, folder: node.parent!, name: node.name })
    const folder = model.makeFolder(path.dirname(move.target), onMade)
    if (folder.entry.type !== 'folder') return faultText(move.rename, `${shortPath(pathOf(folder))} is not a folder`)
    const name = path.basename(move.target)
    const replaces = name === '' ? folder : model.child(folder, name)
    const earlier = replaces && placed.get(replaces)
    if (earlier) {
      const [first, second, target] = [earlier.rename.from, move.rename.from, move.rename.to].map(printableName)
      return `${first} and ${second} would both be named ${target}`
    }
    if (
      replaces &&
      (holders.has(replaces) || isInside(journal, move.target) || isInside(process.cwd() + path.sep, move.target))
    )
      return faultText(move.rename, 'a folder of that name exists, and is in use by this run')
    model.place(move.node, folder, name)
    placed.set(move.node, move)
    placements.push({ node: move.node, folder, name, move, replaces })
    return undefined
  }

  for (const { node } of moves) model.detach(node)
  for (const move of shallowestFirst(moves)) {
    try {
      const fault = place(move)
      if (fault) faults.push(fault)
    } catch (error) {
      faults.push(faultText(move.rename, reasonOf(error)))
    }
  }
  for (const { node, folder, replaces } of placements.toReversed()) {
    model.detach(node)
    if (replaces) model.place(replaces, folder, replaces.name)
  }
  for (const { node, folder, name } of origins) model.place(node, folder, name)
  return placements
}

function foldersAbove(nodes: DiskNode[]): Set<DiskNode> {
  const folders = new Set<DiskNode>()
  for (const node of nodes)
    for (let folder = node.parent; folder && !folders.has(folder); folder = folder.parent) folders.add(folder)
  return folders
}

function shallowestFirst(moves: Move[]): Move[] {
  const byDepth: Move[][] = []
  for (const move of moves) (byDepth[move.target.split(path.sep).length] ??= []).push(move)
  return byDepth.flat()
}
