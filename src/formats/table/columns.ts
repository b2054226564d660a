import { DuhError } from '../../base/errors'
import { keysOf } from '../../data/stringify'
import { isIndex, layoutOf, type Layout } from '../../data/layout'
import { Trail } from '../../data/trail'
import { freeName, isContainer, plain } from '../../data/values'

export type Scalar = string | number | bigint | boolean | null | undefined

/** A place in the records being written. It has a column once a record has a scalar there. */
export interface Field {
  readonly path: readonly string[]
  name: string
  /** Its column, or -1. */
  position: number
  /** Some record had more here than `null` or an empty container. */
  used: boolean
  children?: Map<string, Field>
}

/** `parent` is the layout of the container that holds the value. */
export type Visit = (field: Field, value: Scalar, parent: Layout | undefined) => void

/** Flattens records to `user.name` and `tags.0`, and collects the columns that they need. */
export class Columns {
  list: Field[] = []
  private readonly root = newField([])
  private readonly trail = new Trail()
  private readonly names = new Set<string>()

  /** Visits each scalar of `data`, which is `plain(record)`, in order. An empty container counts as `null`. */
  flatten(record: unknown, data: object, layout: Layout | undefined, visit: Visit): void {
    this.trail.enter(record)
    this.walk(data, keysOf(record, data, layout), this.root, layout, visit)
    this.trail.leave()
  }

  fieldAt(path: readonly string[]): Field {
    return path.reduce(childOf, this.root)
  }

  /** `{ "a.b": 1 }` and `{ a: { b: 2 } }` get a column each. */
  add(field: Field): void {
    field.name = freeName(field.path.join('.'), this.names)
    field.position = this.list.push(field) - 1
    this.names.add(field.name)
  }

  /** Keeps only these columns, in this order. */
  arrange(fields: Field[]): void {
    for (const field of this.list) field.position = -1
    fields.forEach((field, position) => (field.position = position))
    this.list = fields
  }

  private walk(container: object, keys: string[], parent: Field, layout: Layout | undefined, visit: Visit): void {
    for (const key of keys) {
      const field = childOf(parent, key)
      const value = (container as Record<string, unknown>)[key]
      const data = plain(value)
      if (!isContainer(data)) {
        visit(field, data as Scalar, layout)
        continue
      }
      const inner = layoutOf(value, layout?.children?.get(key))
      const innerKeys = keysOf(value, data, inner)
      if (innerKeys.length === 0) visit(field, null, undefined)
      this.trail.visit(key)
      this.trail.enter(value)
      this.walk(data, innerKeys, field, inner, visit)
      this.trail.leave()
    }
  }
}

/** The order of an edited record's keys. A new one such as 2025 belongs at the end, although JavaScript puts it first. */
export function orderUnder(names: readonly string[], record: unknown, data: object): Layout | undefined {
  if (!isIndex(Object.keys(data)[0] ?? '')) return undefined
  const own = layoutOf(record, { keys: names })
  return own?.isSorted ? own : { keys: names }
}

/** False for `user: null` beside `user.name`, which needs no column of its own. */
export function needsColumn(field: Field): boolean {
  return field.used || !field.children
}

/** How many records of a stream decide its header. */
export const HEADER_SAMPLE = 10_000

export function lateColumn(field: Field): DuhError {
  return new DuhError(`the key ${JSON.stringify(field.path.join('.'))} first appears after the header was written`, {
    hint: 'The first 10,000 records decide the header. Give the first one every key, or use rows mode (rows => ...).',
  })
}

function newField(path: readonly string[]): Field {
  return { path, name: '', position: -1, used: false, children: undefined }
}

function childOf(parent: Field, key: string): Field {
  let child = parent.children?.get(key)
  if (!child) (parent.children ??= new Map()).set(key, (child = newField([...parent.path, key])))
  return child
}
