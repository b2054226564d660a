// A string or number has no identity, so where one in the result came from is told by its value and by the code.
import type { Warn } from '../base/errors'
import { sameData } from '../data/compare'
import { fingerprint } from '../data/fingerprint'
import { layoutOf } from '../data/layout'
import { addTo, isContainer, pathText, type Fields, type Path } from '../data/values'
import type { Notes, ValueDraft } from './draft'

/** What the function's code shows of where its values come from. */
export interface Mentions {
  /** All the keys that it names, and those whose values it takes as they are. */
  named: ReadonlySet<string>
  taken: ReadonlySet<string>
  /** The keys that it sets, each with those that the new value names. */
  set: ReadonlyMap<string, readonly string[]>
  /** The values that it writes out itself. */
  literals: ReadonlySet<unknown>
  /** It takes values without naming their keys, as `Object.values(doc)` does. */
  takesAny: boolean
  /** It may come by a whole number or a boolean that equals one of the input's by chance. */
  calculates: boolean
}

export interface Tracing {
  /** Gives undefined where the code cannot be seen. */
  mentions?(): Mentions | undefined
  warn?: Warn
}

/** The document that values may come from. */
export interface OriginDocument {
  data(): unknown
  notes(): Notes | undefined
  /** False if no scalar of this value has notes. It spares a format the work of `notes`. */
  mayNote?(value: unknown): boolean
}

/** A value of the document, or a key, which is text that the result may hold as well. */
interface Origin {
  value: unknown
  path: Path
  key: string | undefined
  notes?: Notes
  isKey?: boolean
}

const NONE = new Set<never>()
const UNSEEN: Mentions = { named: NONE, taken: NONE, set: new Map(), literals: NONE, takesAny: true, calculates: true }
const indexes = new WeakMap<Notes, OriginIndex>()
const oldValues = new WeakMap<Notes, unknown>()
const sideIndexes: OriginIndex[] = []

/** Lets the values of a side file keep their notes in any result. */
export function addSideDocument(document: OriginDocument): void {
  const notes = document.notes()
  if (notes) sideIndexes.push(new OriginIndex(document, notes))
}

export function hasSideDocuments(): boolean {
  return sideIndexes.length > 0
}

/** Finds the notes of the values that one result has copied or moved. */
export class Origins {
  private readonly doubted = new Set<unknown>()
  private readonly chosen = new Map<Origin[], Map<string, Origin | undefined>>()
  private ownIndex: OriginIndex | undefined

  constructor(
    private readonly document: OriginDocument,
    private readonly result: unknown,
    private readonly tracing: Tracing,
  ) {}

  /** The notes that a scalar had where it came from, or else those of its place. */
  scalarNotes(draft: ValueDraft): Notes | undefined {
    const { data, notes, replaced } = draft
    if (notes?.read && Object.is(notes.read(), data)) return notes
    if (replaced && sameData(replaced.data, data)) return notes
    return (this.originInDocument(draft) ?? this.originInSideFile(draft) ?? draft).notes
  }

  private originInDocument(draft: ValueDraft): Origin | undefined {
    const { data, notes, parent, replaced } = draft
    const path = pathOf(draft)
    const key = keyOf(path)
    const { set, taken, literals, takesAny, calculates } = this.mentions
    const own = layoutOf(parent?.data, undefined) as Notes | undefined
    const mayBeCopy = key !== undefined && !own?.read && !set.has(key) && !(replaced && calculates)
    const mayBeTaken = !literals.has(data) && (takesAny || taken.size > 0)
    if (!mayBeCopy && !mayBeTaken) return undefined
    const index = this.indexFor(data)
    if (!index || (notes?.tag === undefined && !index.noted.has(data))) return undefined
    if (Object.is(valueAt(index.data, path), data) || (own && held(own, path.at(-1)!, data))) return undefined
    const origin = this.choose(index.origins(data), key, mayBeCopy, mayBeTaken)
    return origin?.isKey ? undefined : origin
  }

  private originInSideFile(draft: ValueDraft): Origin | undefined {
    const { data } = draft
    const index = sideIndexes.find(({ noted }) => noted.has(data))
    if (!index || this.mentions.literals.has(data)) return undefined
    const key = keyOf(pathOf(draft))
    // What the document itself has under this key is the likelier origin.
    this.ownIndex ??= new OriginIndex(this.document, {}, true)
    if (this.ownIndex.origins(data).some(origin => origin.key === key && !origin.isKey)) return undefined
    const origin = this.choose(index.origins(data), key, key !== undefined, true)
    return origin?.isKey ? undefined : origin
  }

  /** In a document with tags: the notes of the list or map that has this key and data, wherever it stands. */
  containerNotes(key: string, data: object): Notes | undefined {
    const index = this.document.mayNote ? undefined : this.indexFor(data)
    if (!index?.hasTags) return undefined
    const origin = this.choose(index.containers(data), key, true, false)
    return origin && sameData(origin.value, data) ? origin.notes : undefined
  }

  private get mentions(): Mentions {
    return this.tracing.mentions?.() ?? UNSEEN
  }

  private indexFor(value: unknown): OriginIndex | undefined {
    const notes = this.document.mayNote?.(value) === false ? undefined : this.document.notes()
    if (notes && !indexes.has(notes)) indexes.set(notes, new OriginIndex(this.document, notes))
    return notes && indexes.get(notes)
  }

  /** Undefined where there is no evidence, or where the likeliest origins are written differently. */
  private choose(all: Origin[], key: string | undefined, mayBeCopy: boolean, mayBeTaken: boolean): Origin | undefined {
    if (!this.chosen.has(all)) this.chosen.set(all, new Map())
    const known = this.chosen.get(all)!
    const question = `${mayBeCopy} ${key}`
    if (known.has(question)) return known.get(question)
    const copies = mayBeCopy ? all.filter(origin => origin.key === key && !origin.isKey) : []
    const likely = copies.length > 0 || !mayBeTaken ? copies : all.filter(origin => this.mayBeTaken(origin))
    const scores = likely.map(origin => this.score(origin, key))
    const highest = scores.reduce((a, b) => Math.max(a, b), 0)
    const best = likely.filter((_, at) => scores[at] === highest)
    const agree = new Set(best.map(origin => writing(origin.notes))).size === 1
    // Keys often equal the references to them, and are then plain for good reason.
    const doubtful =
      agree || best.some(origin => origin.isKey) ? undefined : best.find(origin => changesMeaning(origin.notes))
    if (doubtful && !isContainer(doubtful.value)) this.warnOf(doubtful)
    known.set(question, agree ? best[0] : undefined)
    return known.get(question)
  }

  private mayBeTaken({ value, path, key, isKey }: Origin): boolean {
    const { taken, takesAny, calculates } = this.mentions
    if (!isKey && key === path.at(-1) && taken.has(key!)) return true
    if (calculates && (Number.isInteger(value) || typeof value === 'boolean' || value === null)) return false
    if (path.some(step => taken.has(step as string))) return true
    return takesAny && (isKey || !Object.is(valueAt(this.result, path), value))
  }

  /** What the code names when it sets this key counts most, then what it names anywhere. */
  private score({ path, key, isKey }: Origin, newKey: string | undefined): number {
    const { named, taken, set } = this.mentions
    const count = (has: (step: string) => boolean | undefined): number => path.filter(step => has(String(step))).length
    const sources = newKey === undefined ? undefined : set.get(newKey)
    const isTaken = key !== undefined && taken.has(key)
    const ties = (isTaken ? 2 : 0) + Number(key === newKey && !isKey)
    return 1000 * count(step => sources?.includes(step)) + 4 * count(step => named.has(step)) + ties
  }

  private warnOf({ value, path, notes }: Origin): void {
    if (this.doubted.has(value)) return
    this.doubted.add(value)
    const written = [notes?.tag, notes?.literal ?? String(value)].filter(Boolean).join(' ')
    const doubt = `there is no telling whether it is the ${written} of ${pathText(path)}`
    this.tracing.warn?.(`${String(value)} is written plainly in its new place: ${doubt}`)
  }
}

/** A document's values by their data. Each part is worked out when it is first needed. */
class OriginIndex {
  /** The scalars that have notes. */
  readonly noted = new Set<unknown>()
  hasTags = false
  private known: { data: unknown } | undefined
  private byValue: Map<unknown, Origin[]> | undefined
  private byFingerprint: Map<unknown, Origin[]> | undefined

  constructor(
    private readonly document: OriginDocument,
    private readonly notes: Notes,
    private readonly holdsAll = false,
  ) {
    const pending = [notes]
    for (const { tag, children, literal, number, read } of pending) {
      this.hasTags ||= tag !== undefined
      if (children) for (const child of children.values()) pending.push(child)
      else if ((tag ?? literal ?? number) !== undefined) this.noted.add(number ?? read?.())
    }
  }

  get data(): unknown {
    return (this.known ??= { data: this.document.data() }).data
  }

  origins(value: unknown): Origin[] {
    this.byValue ??= this.indexed(part =>
      !isContainer(part) && (this.holdsAll || this.hasTags || this.noted.has(part)) ? part : undefined,
    )
    return this.byValue.get(value) ?? []
  }

  containers(data: object): Origin[] {
    this.byFingerprint ??= this.indexed(part => (isContainer(part) ? fingerprint(part) : undefined))
    return this.byFingerprint.get(fingerprint(data)) ?? []
  }

  private indexed(idOf: (value: unknown) => unknown): Map<unknown, Origin[]> {
    const index = new Map<unknown, Origin[]>()
    const path: (string | number)[] = []
    function add(value: unknown, notes: Notes | undefined, isKey: boolean): void {
      const id = idOf(value)
      if (id !== undefined) addTo(index, id, { value, path: [...path], key: keyOf(path), notes, isKey })
    }
    function walk(value: unknown, notes: Notes | undefined): void {
      add(value, notes, false)
      if (!isContainer(value)) return
      for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
        if (typeof key === 'string') add(key, undefined, true)
        path.push(key)
        walk(child, notes?.children?.get(String(key)))
        path.pop()
      }
    }
    walk(this.data, this.notes)
    return index
  }
}

/** A tag, or a leading zero, which makes a number octal to YAML 1.1. The tags of the core types only say what a value is. */
export function changesMeaning(notes: Notes | undefined): 'tag' | 'zero' | undefined {
  if (notes?.tag !== undefined && !/^!(?:!(?:str|int|float|bool|null|map|seq))?$/.test(notes.tag)) return 'tag'
  return /^[-+]?0\d+$/.test(notes?.literal ?? '') ? 'zero' : undefined
}

export function pathOf(draft: ValueDraft): Path {
  const path: (string | number)[] = []
  for (let at = draft; at.parent; at = at.parent) path.push(at.step!)
  return path.reverse()
}

/** An element goes by the key of its list. */
function keyOf(path: Path): string | undefined {
  return path.findLast(step => typeof step === 'string')
}

function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((value, step) => (isContainer(value) ? (value as Fields)[step] : undefined), data)
}

/** Whether one of the input's containers had this value when it was read. */
function held(notes: Notes, step: string | number, value: unknown): boolean {
  if (!oldValues.has(notes)) oldValues.set(notes, notes.read?.())
  const old = oldValues.get(notes)
  return Object.is(valueAt(old, [step]), value) || (Array.isArray(old) && !notes.children && old.includes(value))
}

/** The same for values that are written alike. */
function writing(notes: Notes | undefined): string {
  const inner = [...(notes?.children ?? [])].flatMap(([key, child]) => (writing(child) ? key + writing(child) : []))
  return [notes?.tag, notes?.literal ?? notes?.spelling, ...inner].filter(Boolean).join(' ')
}
