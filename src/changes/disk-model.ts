import fs from 'node:fs'
import path from 'node:path'
import { MAY_IGNORE_CASE } from '../io/paths'
import { childPath, lstatIfAny } from './paths'
import { entryStatsOf, type EntryStats } from './plan'

export interface DiskNode {
  name: string
  parent: DiskNode | undefined
  entry: EntryStats
  /** Its path on the real disk. A folder that is only planned has none. */
  origin: string | undefined
  device: number
  /** The names that have been asked about; `undefined` is a name known to be free. */
  children?: Map<string, DiskNode | undefined>
}

/** A model of the file system, read as far as it is asked about, in which moves are tried without being made. */
export class DiskModel {
  private readonly roots = new Map<string, DiskNode>()
  private readonly ignoresCaseByDevice = new Map<number, boolean>()

  find(file: string): DiskNode | undefined {
    const [root, names] = this.split(file)
    let node: DiskNode | undefined = root
    for (const name of names) node &&= this.child(node, name)
    return node
  }

  /** Like `mkdir -p`. Returns the folder at `file`, or else the file that blocks the path. */
  makeFolder(file: string, onMade?: (folder: DiskNode) => void): DiskNode {
    const [root, names] = this.split(file)
    let node = root
    for (const name of names) {
      if (node.entry.type !== 'folder') break
      const known = this.child(node, name)
      node = known ?? this.addPlannedFolder(node, name)
      if (!known) onMade?.(node)
    }
    return node
  }

  child(folder: DiskNode, name: string): DiskNode | undefined {
    if (folder.entry.type !== 'folder') return undefined
    const key = this.keyOf(folder, name)
    folder.children ??= new Map()
    if (!folder.children.has(key)) {
      const origin = folder.origin && childPath(folder.origin, name)
      folder.children.set(key, origin ? readNode(origin, name, folder) : undefined)
    }
    return folder.children.get(key)
  }

  detach(node: DiskNode): void {
    node.parent?.children?.set(this.keyOf(node.parent, node.name), undefined)
    node.parent = undefined
  }

  /** Moves a node. Whatever had the name drops out of the tree. */
  place(node: DiskNode, folder: DiskNode, name: string): void {
    this.detach(node)
    node.parent = folder
    node.name = name
    ;(folder.children ??= new Map()).set(this.keyOf(folder, name), node)
  }

  isEmpty(folder: DiskNode): boolean {
    const names = folder.origin ? fs.readdirSync(folder.origin) : []
    const { children = new Map() } = folder
    return names.every(name => children.has(this.keyOf(folder, name))) && ![...children.values()].some(Boolean)
  }

  private addPlannedFolder(parent: DiskNode, name: string): DiskNode {
    const entry: EntryStats = { type: 'folder', size: 0, mtimeMs: 0, inode: 0 }
    const node = { name, parent: undefined, entry, origin: undefined, device: parent.device }
    this.place(node, parent, name)
    return node
  }

  private split(file: string): [DiskNode, string[]] {
    const { root } = path.parse(file)
    const node = this.roots.get(root) ?? nodeOf(fs.statSync(root), root, root, undefined)
    this.roots.set(root, node)
    return [node, file === root ? [] : file.slice(root.length).split(path.sep)]
  }

  /** Where the file system ignores case, `A` and `a` share a key. */
  private keyOf({ device, origin }: DiskNode, name: string): string {
    let folds = this.ignoresCaseByDevice.get(device)
    if (folds === undefined) this.ignoresCaseByDevice.set(device, (folds = origin !== undefined && ignoresCase(origin)))
    return folds ? name.normalize().toLowerCase() : name
  }
}

export function pathOf({ parent, name }: DiskNode): string {
  return parent ? childPath(pathOf(parent), name) : name
}

function readNode(origin: string, name: string, parent: DiskNode): DiskNode | undefined {
  const stats = lstatIfAny(origin)
  return stats && nodeOf(stats, origin, name, parent)
}

function nodeOf(stats: fs.Stats, origin: string, name: string, parent: DiskNode | undefined): DiskNode {
  return { name, parent, entry: entryStatsOf(stats), origin, device: stats.dev, children: undefined }
}

/** Tests the file system by looking up one of the folder's names with a letter in the other case. */
function ignoresCase(folder: string): boolean {
  const flip = (name: string): string =>
    name.replace(/[a-z]/i, letter => String.fromCharCode(letter.charCodeAt(0) ^ 32))
  try {
    const names = new Set(fs.readdirSync(folder))
    const probe = [...names].map(flip).find(name => !names.has(name))
    if (probe !== undefined) return lstatIfAny(childPath(folder, probe)) !== undefined
  } catch {
    // A folder that may be entered but not listed.
  }
  return MAY_IGNORE_CASE
}
