import type { KeyTree } from '../../data/key-tree'
import { layoutOf, type Layout } from '../../data/layout'
import type { Scanner } from '../../scanner/scanner'
import { JsonItem, parseValue } from './item'
import { Char } from './syntax'

/** What a slot holds. assembly/json.ts has the same list. */
const enum Kind {
  Missing,
  String,
  Number,
  SpelledNumber,
  Part,
}

const SPACED = 1
const NOT_AS_PRINTED = 2
const NONE = -1
/** The numbers before a record's first slot, and in each slot. */
const [HEAD, SLOT] = [4, 3]
const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g
/** UTF-16 input may hold one, which is printed as an escape. */
const HALF_CHARACTER = /\p{Surrogate}/u
/** `STRING_OR_SPACE` keeps a stack entry for each escape. */
const LONGEST_RESPACED = 1 << 16

/** A wanted key, with the numbers of the next one in its object and of the first one inside it. */
interface WantedKey {
  name: string
  next: number
  inner: number
  /** The names that lead to its object. */
  path: readonly string[]
}

type Builder = (records: RecordScanner, text: string, slots: number, numbers: number) => object

/** Where a text stands in its input. */
interface TextPlace {
  line: number
  offset: number
}

export function recordScanner(scanner: Scanner, only: KeyTree, remember: boolean): RecordScanner | undefined {
  return namesInherited(only) ? undefined : new RecordScanner(scanner, only, remember)
}

/** A key that is missing would hide what the record inherits under that name. */
function namesInherited(tree: KeyTree): boolean {
  return [...tree].some(([key, inner]) => key in Object.prototype || (inner !== undefined && namesInherited(inner)))
}

/**
 * Reads only some keys of everyday records. The scanner checks all of a record, and stops at anything malformed or
 * unusual, which is left to the parser. So results and faults are the same either way.
 */
export class RecordScanner {
  /** Looking for repeated keys takes time, so it starts only when a record is first printed as it stands. */
  findsRepeats = false
  private readonly keys: WantedKey[] = []
  private readonly query: Uint8Array
  private readonly build: Builder
  /** That of the values read from the current record; null if only the parser can tell. */
  private layout: Layout | undefined | null

  constructor(
    private readonly scanner: Scanner,
    only: KeyTree,
    readonly remember: boolean,
  ) {
    this.build = new Function('records', 'text', 'slots', 'numbers', `return ${this.literalFor(only)}`) as Builder
    this.query = queryFor(this.keys)
  }

  /**
   * Adds the records from `start`, which is at `place`, to `items`: the elements of a list, or else one on each line.
   * Returns where the last one ends.
   */
  read(text: string, start: number, place: TextPlace, inList: boolean, items: JsonItem[]): number {
    const { scanner, keys } = this
    if (text.charCodeAt(start) !== Char.OpenBrace || !scanner.load(text) || !scanner.ask(this.query)) return start
    const count = scanner.wasm.scanRecords(start, inList, keys.length, this.findsRepeats)
    const { offsets } = scanner
    const { line } = place
    const base = place.offset - start
    let end = start
    for (let record = 0; record < count; record++) {
      const at = record * (HEAD + SLOT * keys.length)
      end = offsets[at + 1]
      this.layout = undefined
      const value = this.build(this, text, at + HEAD, record * keys.length)
      const source = text.slice(offsets[at], end)
      const item = new PartialItem(
        source,
        line + offsets[at + 2],
        base + offsets[at],
        this,
        offsets[at + 3],
        this.layout,
      )
      item.value = value
      if (inList) item.inList = true
      items.push(item)
    }
    return end
  }

  /** Called by the builder. */
  kindAt(slot: number): Kind {
    return this.scanner.offsets[slot]
  }

  /** Called by the builder. */
  valueAt(text: string, slot: number, number: number, key: number): unknown {
    const { offsets, numbers } = this.scanner
    const kind: Kind = offsets[slot]
    if (kind === Kind.String) return this.scanner.slice(text, offsets[slot + 1] + 1, offsets[slot + 2] - 1, number)
    if (kind === Kind.Number) return numbers[number]
    if (kind === Kind.Missing) return undefined
    const source = text.slice(offsets[slot + 1], offsets[slot + 2])
    if (kind !== Kind.SpelledNumber) return this.parse(source)
    this.noteSpelling(this.keys[key], { number: numbers[number], spelling: source })
    return numbers[number]
  }

  private noteSpelling({ path, name }: WantedKey, spelled: Layout): void {
    if (this.layout === null) return
    let children = (this.layout ??= { children: new Map() }).children!
    for (const step of path) {
      if (!children.has(step)) children.set(step, { children: new Map() })
      children = children.get(step)!.children!
    }
    children.set(name, spelled)
  }

  private parse(source: string): unknown {
    if (source === 'null') return null
    if (source === 'true' || source === 'false') return source === 'true'
    const value = parseValue(source, this.remember)
    // Only what is remembered shows that a container has no layout.
    if (typeof value === 'object' ? !this.remember || layoutOf(value, undefined) : typeof value !== 'string')
      this.layout = null
    return value
  }

  /** Numbers the keys, and gives the code that makes an object of them. */
  private literalFor(tree: KeyTree, path: readonly string[] = []): string {
    const { keys } = this
    const entries = [...tree].map(([name, inner], position) => {
      const key = keys.length
      const wanted: WantedKey = { name, path, next: NONE, inner: inner?.size ? key + 1 : NONE }
      keys.push(wanted)
      const slot = `slots + ${SLOT * key}`
      const part = inner?.size
        ? `records.kindAt(${slot}) === ${Kind.Part} ? ${this.literalFor(inner, [...path, name])} : `
        : ''
      if (position < tree.size - 1) wanted.next = keys.length
      const entry = `${JSON.stringify(name)}: ${part}records.valueAt(text, ${slot}, numbers + ${key}, ${key})`
      // lodash takes "a.b" for a path only where there is no such key.
      return name.includes('.') ? `...(records.kindAt(${slot}) !== ${Kind.Missing} && { ${entry} })` : entry
    })
    return `{ ${entries.join(', ')} }`
  }
}

function queryFor(keys: readonly WantedKey[]): Uint8Array {
  let nameAt = 4 * Int32Array.BYTES_PER_ELEMENT * keys.length
  const table = keys.flatMap(({ name, next, inner }) => {
    const entry = [nameAt, name.length, next, inner]
    nameAt += 2 * name.length
    return entry
  })
  const names = Buffer.from(keys.map(key => key.name).join(''), 'utf16le')
  return Buffer.concat([new Uint8Array(Int32Array.from(table).buffer), names])
}

/** A record of which only some keys were read. */
class PartialItem extends JsonItem {
  constructor(
    source: string,
    line: number,
    offset: number,
    private readonly reader: RecordScanner,
    private readonly flags: number,
    private layoutOfRead: Layout | undefined | null,
  ) {
    super(source, line, offset)
  }

  get isPartial(): boolean {
    return true
  }

  /** Only what was read can reach a result, so the rest of the record need not be searched for odd spellings. */
  override get layout(): Layout | undefined {
    return this.layoutOfRead === null ? super.layout : this.layoutOfRead
  }

  whole(): unknown {
    this.layoutOfRead = null
    return parseValue(this.source, this.reader.remember)
  }

  compactJson(): string | undefined {
    const { source, flags } = this
    this.reader.findsRepeats = true
    if (flags & NOT_AS_PRINTED || HALF_CHARACTER.test(source)) return undefined
    if (!(flags & SPACED)) return source
    return source.length > LONGEST_RESPACED ? undefined : source.replace(STRING_OR_SPACE, '$1')
  }
}
