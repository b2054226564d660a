import fs from 'node:fs'
import path from 'node:path'
import { childPath, look } from './paths'
import { entryOf, type Entry } from './plan'

export interface TreeNode {
  name: string
  parent: TreeNode | undefined
  entry: Entry
  /** Where it really is. A node that the model made up has no origin. */
  origin: string | undefined
  device: number
  /** The names that have been asked about; `undefined` is a name known to be free. */
  children?: Map<string, TreeNode | undefined>
}

/** A model of the file system, read as far as it is asked about, in which moves are tried without being made. */
export class Tree {
  private readonly roots = new Map<string, TreeNode>()
  private readonly foldingDevices = new Map<number, boolean>()

  find(file: string): TreeNode | undefined {
    const [root, names] = this.split(file)
    let node: TreeNode | undefined = root
    for (const name of names) node &&= this.child(node, name)
    return node
  }

  /** The folder at `file`, made up as far as it is missing; or the node in the way, which is no folder. */
  makeFolder(file: string, onMade?: (folder: TreeNode) => void): TreeNode {
    const [root, names] = this.split(file)
    let node = root
    for (const name of names) {
      if (node.entry.type !== 'folder') break
      const known = this.child(node, name)
      node = known ?? this.makeUp(node, name)
      if (!known) onMade?.(node)
    }
    return node
  }

  child(folder: TreeNode, name: string): TreeNode | undefined {
    if (folder.entry.type !== 'folder') return undefined
    const key = this.keyOf(folder, name)
    folder.children ??= new Map()
    if (!folder.children.has(key)) {
      const origin = folder.origin && childPath(folder.origin, name)
      folder.children.set(key, origin ? readNode(origin, name, folder) : undefined)
    }
    return folder.children.get(key)
  }

  detach(node: TreeNode): void {
    node.parent?.children?.set(this.keyOf(node.parent, node.name), undefined)
    node.parent = undefined
  }

  /** Moves a node. Whatever had the name drops out of the tree. */
  place(node: TreeNode, folder: TreeNode, name: string): void {
    this.detach(node)
    node.parent = folder
    node.name = name
    ;(folder.children ??= new Map()).set(this.keyOf(folder, name), node)
  }

  isEmpty(folder: TreeNode): boolean {
    const names = folder.origin ? fs.readdirSync(folder.origin) : []
    const { children = new Map() } = folder
    return names.every(name => children.has(this.keyOf(folder, name))) && ![...children.values()].some(Boolean)
  }

  private makeUp(parent: TreeNode, name: string): TreeNode {
    const entry: Entry = { type: 'folder', size: 0, mtimeMs: 0, inode: 0 }
    const node = { name, parent: undefined, entry, origin: undefined, device: parent.device }
    this.place(node, parent, name)
    return node
  }

  private split(file: string): [TreeNode, string[]] {
    const { root } = path.parse(file)
    const node = this.roots.get(root) ?? nodeOf(fs.statSync(root), root, root, undefined)
    this.roots.set(root, node)
    return [node, file === root ? [] : file.slice(root.length).split(path.sep)]
  }

  /** Names that the file system takes for one have one key. */
  private keyOf({ device, origin }: TreeNode, name: string): string {
    let folds = this.foldingDevices.get(device)
    if (folds === undefined) this.foldingDevices.set(device, (folds = origin !== undefined && ignoresCase(origin)))
    return folds ? name.normalize().toLowerCase() : name
  }
}

export function pathOf({ parent, name }: TreeNode): string {
  return parent ? childPath(pathOf(parent), name) : name
}

function readNode(origin: string, name: string, parent: TreeNode): TreeNode | undefined {
  const stats = look(origin)
  return stats && nodeOf(stats, origin, name, parent)
}

function nodeOf(stats: fs.Stats, origin: string, name: string, parent: TreeNode | undefined): TreeNode {
  return { name, parent, entry: entryOf(stats), origin, device: stats.dev, children: undefined }
}

/** Asks for one of a folder's names in the other case. */
function ignoresCase(folder: string): boolean {
  const flip = (name: string): string =>
    name.replace(/[a-z]/i, letter => String.fromCharCode(letter.charCodeAt(0) ^ 32))
  try {
    const names = new Set(fs.readdirSync(folder))
    const probe = [...names].map(flip).find(name => !names.has(name))
    if (probe !== undefined) return look(childPath(folder, probe)) !== undefined
  } catch {
    // A folder that may be entered but not listed.
  }
  return process.platform === 'darwin' || process.platform === 'win32'
}
