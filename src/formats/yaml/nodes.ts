import type { TextSpan } from '../../edit/text'

/** The span is the node's own text: no anchor, tag, trailing comment or final line ending. */
interface Base extends TextSpan {
  /** Where its anchor or tag begins; otherwise `start`. */
  from: number
  anchor: string | undefined
  /** As it would be written: `!Ref`, `!!str`. */
  tag: string | undefined
}

export type Quote = '"' | "'"

export interface YamlScalar extends Base {
  kind: 'scalar'
  style: 'plain' | Quote | '|' | '>'
  /** With escapes and line folding resolved. */
  text: string
}

export interface Alias extends Base {
  kind: 'alias'
  name: string
  /** Set by `link`. */
  target: YamlScalar | Collection | undefined
}

export interface Collection extends Base {
  kind: 'map' | 'seq'
  /** `pair` is a map without braces, as in `[a: 1]`. */
  style: 'block' | 'flow' | 'pair'
  entries: YamlEntry[]
  /** Its text, if that is a template's `{{ name }}`, which is a map to YAML. Set by `link`. */
  placeholder?: string
}

export type YamlNode = YamlScalar | Alias | Collection

export interface YamlEntry extends TextSpan {
  key: YamlNode | undefined
  /** Just after the `:` or `-`, or -1 if there is none. */
  slot: number
  node: YamlNode
}

export function isCollection(node: YamlNode): node is Collection {
  return node.kind === 'map' || node.kind === 'seq'
}

/** Whether the node takes whole lines, so that nothing can follow it on its last. */
export function isBlock(node: YamlNode): boolean {
  return node.kind !== 'alias' && (node.style === 'block' || node.style === '|' || node.style === '>')
}

export function resolved(node: YamlNode): YamlScalar | Collection {
  return node.kind === 'alias' ? node.target! : node
}

export function isMerge({ key }: YamlEntry): boolean {
  if (key?.kind !== 'scalar' || key.text !== '<<') return false
  return key.tag === undefined ? key.style === 'plain' : key.tag === '!!merge'
}

/** The maps that a `<<` entry names, strongest first. */
export function mergeSources({ node }: YamlEntry): YamlNode[] {
  const value = resolved(node)
  return value.kind === 'seq' ? value.entries.map(entry => entry.node) : [node]
}

export function emptyScalar(at: number): YamlScalar {
  return { kind: 'scalar', style: 'plain', text: '', from: at, start: at, end: at, anchor: undefined, tag: undefined }
}
