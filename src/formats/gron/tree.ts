import { entriesAt, valueText } from '../json/entries'
import { isOpener, Malformed } from '../json/syntax'
import { pathText } from '../../data/values'
import { MAX_INDEX, type Statement } from './statement'

/** A scalar is kept as its JSON text and an object as a Map, so spellings and key order survive, and no key is special. */
type GronNode = string | GronNode[] | Map<string, GronNode>
type Branch = Exclude<GronNode, string>
type GronKey = string | number

const MAX_PADDING = 3 * MAX_INDEX

/** The value that a set of assignments describes, whatever their order. */
export class GronTree {
  /** Holds the root, so that it can be assigned like any other node. */
  private readonly top: GronNode[] = []
  private padding = 0

  assign({ path, value }: Statement): Malformed | undefined {
    let branch: Branch = this.top
    let key: GronKey = 0
    for (const [depth, next] of path.entries()) {
      let child = get(branch, key)
      if (child === undefined || child === 'null')
        this.set(branch, key, (child = typeof next === 'number' ? [] : new Map()))
      if (typeof child === 'string' || (Array.isArray(child) && typeof next === 'string')) {
        const kind = typeof child === 'string' ? 'neither an object nor an array' : 'an array, so it has no keys'
        return new Malformed(`${pathText(path.slice(0, depth))} is ${kind}`, 0, 'An earlier line says so; remove one.')
      }
      if (Array.isArray(child) && this.padding + Number(next) - child.length > MAX_PADDING) {
        return new Malformed('the indexes leave over 30,000,000 gaps, which is the limit', 0, 'Renumber the elements.')
      }
      ;[branch, key] = [child, next]
    }
    if (!isOnlyOpening(value, get(branch, key), key)) this.set(branch, key, toNode(value))
    return undefined
  }

  toJson(): string {
    return toJson(this.top[0])
  }

  private set(branch: Branch, key: GronKey, node: GronNode): void {
    if (!Array.isArray(branch)) return void branch.set(String(key), node)
    for (; branch.length < Number(key); this.padding++) branch.push('null')
    branch[Number(key)] = node
  }
}

function get(branch: Branch, key: GronKey): GronNode | undefined {
  return Array.isArray(branch) ? branch[Number(key)] : branch.get(String(key))
}

/** A line that opens a value must not undo the lines that fill it, even if sorting has put it after them. */
function isOnlyOpening(value: string, present: GronNode | undefined, key: GronKey): boolean {
  if (value === 'null') return key === '__proto__' && present !== undefined
  return value === '[]' ? Array.isArray(present) : value === '{}' && present instanceof Map
}

function toNode(source: string): GronNode {
  if (!isOpener(source.charCodeAt(0))) return source
  const entries = entriesAt(source)
  if (source.startsWith('[')) return entries.map(entry => toNode(valueText(source, entry)))
  return new Map(entries.map(entry => [entry.key!, toNode(valueText(source, entry))]))
}

function toJson(node: GronNode): string {
  if (typeof node === 'string') return node
  if (Array.isArray(node)) return `[${node.map(toJson).join(',')}]`
  return `{${Array.from(node, ([key, child]) => `${JSON.stringify(key)}:${toJson(child)}`).join(',')}}`
}
