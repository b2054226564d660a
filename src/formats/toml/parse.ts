import type { DuhError } from '../../base/errors'
import { MAX_NESTING, tooDeep } from '../../base/limits'
import { placeIn, type Passage } from '../../edit/passage'
import type {
  TomlDocument,
  InlineTable,
  TomlKey,
  TomlArray,
  TomlMembers,
  TomlPair,
  TomlSection,
  TomlTable,
  TomlValue,
} from './nodes'
import { TomlScanner } from './scanner'

/** Throws a DuhError for malformed text. */
export function parseToml(passage: Passage): TomlDocument {
  return new TomlParser(passage).document()
}

/** Where pairs go. `depth` counts the containers around them. */
interface PairDestination {
  members: TomlMembers
  pairs: TomlPair[]
  depth: number
}

class TomlParser extends TomlScanner {
  private readonly root = newTable()
  private readonly sections: TomlSection[] = []

  document(): TomlDocument {
    const { text, root, sections } = this
    const pairs: TomlPair[] = []
    let target: PairDestination = { members: root.members, pairs, depth: 1 }
    for (this.skipBlankLines(); this.at < text.length; this.skipBlankLines()) {
      if (text[this.at] === '[') target = this.header()
      else this.pair(target)
      if (!this.skipLineEnd() && this.at < text.length) throw this.fault('expected the end of the line')
    }
    return { text, root, pairs, sections }
  }

  private header(): PairDestination {
    const start = this.at++
    const inList = this.accept('[')
    const keys = this.keys()
    const close = inList ? ']]' : ']'
    if (!this.accept(close)) throw this.fault(`expected ${close}`)
    let parent = this.root
    let depth = keys.length + (inList ? 2 : 1)
    for (const key of keys.slice(0, -1)) {
      const member = getOrAdd(parent.members, key.name, newTable())
      if (member.kind === 'pair') throw this.repeated(key)
      if (member.kind === 'tables') depth++
      parent = member.kind === 'tables' ? member.tables[member.tables.length - 1] : member
    }
    this.checkDepth(depth)
    const table = this.define(parent.members, keys[keys.length - 1], inList)
    table.section = { index: this.sections.length, start, end: this.at, keys, pairs: [] }
    this.sections.push(table.section)
    return { members: table.members, pairs: table.section.pairs, depth }
  }

  private define(members: TomlMembers, key: TomlKey, inList: boolean): TomlTable {
    const table = newTable()
    const member = getOrAdd(members, key.name, inList ? { kind: 'tables', tables: [] } : table)
    if (!inList && member.kind === 'table' && !member.section && !member.dotted) return member
    if (!inList || member.kind !== 'tables') throw this.repeated(key)
    member.tables.push(table)
    return table
  }

  private pair({ members, pairs, depth }: PairDestination): void {
    const start = this.at
    const keys = this.keys()
    if (!this.accept('=')) throw this.fault('expected = after the key')
    this.checkDepth(depth + keys.length - 1)
    for (const key of keys.slice(0, -1)) {
      const table = getOrAdd(members, key.name, newTable())
      if (table.kind !== 'table' || table.section) throw this.repeated(key)
      table.dotted = true
      members = table.members
    }
    const last = keys[keys.length - 1]
    if (members.has(last.name)) throw this.repeated(last)
    this.skipSpaces()
    const value = this.value(depth + keys.length)
    const pair: TomlPair = { kind: 'pair', index: pairs.length, start, end: value.end, keys, value }
    members.set(last.name, pair)
    pairs.push(pair)
  }

  private keys(): TomlKey[] {
    const keys: TomlKey[] = []
    do {
      this.skipSpaces()
      keys.push(this.key())
      this.skipSpaces()
    } while (this.accept('.'))
    return keys
  }

  private value(depth: number): TomlValue {
    const start = this.at
    if (this.accept('[')) {
      const items: TomlArray['items'] = []
      this.checkDepth(depth)
      while (this.hasItem(']', items.length)) items.push(this.value(depth + 1))
      return { kind: 'list', items, start, end: this.at }
    }
    if (!this.accept('{')) return this.scalar()
    const table: Pick<InlineTable, 'members' | 'pairs'> = { members: new Map(), pairs: [] }
    this.checkDepth(depth)
    while (this.hasItem('}', table.pairs.length)) this.pair({ ...table, depth })
    return { kind: 'inline', ...table, start, end: this.at }
  }

  /** Moves to the next item, or past the closing bracket. */
  private hasItem(close: string, count: number): boolean {
    this.skipBlankLines()
    if (this.accept(close)) return false
    if (count > 0 && !this.accept(',')) throw this.fault(`expected a comma or ${close}`)
    this.skipBlankLines()
    return !this.accept(close)
  }

  private checkDepth(depth: number): void {
    if (depth > MAX_NESTING) throw tooDeep(placeIn(this.passage, this.at))
  }

  private repeated({ name, start }: TomlKey): DuhError {
    return this.fault(`${JSON.stringify(name)} is already defined`, start, 'Remove or rename one of the two.')
  }
}

function newTable(): TomlTable {
  return { kind: 'table', members: new Map(), section: undefined, dotted: false }
}

function getOrAdd<K, V>(map: Map<K, V>, key: K, value: NoInfer<V>): V {
  if (!map.has(key)) map.set(key, value)
  return map.get(key)!
}
