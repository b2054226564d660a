import { keysOf } from '../../data/stringify'
import { layoutOf, type Layout } from '../../data/layout'
import { Trail } from '../../data/trail'
import { isContainer, plain } from '../../data/values'
import type { Notation } from './notation'

export interface GronAssignment {
  path: string
  data: unknown
  layout: Layout | undefined
  /** An object or array whose entries follow. */
  isStub: boolean
}

export interface Flattening {
  notation: Notation
  /** The data that a value stands for, one level deep. */
  convert?(value: unknown, trail: Trail): unknown
  emit(assignment: GronAssignment, trail: Trail): void
}

/** Calls `emit` for a value and for everything inside it, in document order. */
export function flatten(root: unknown, rootPath: string, rootLayout: Layout | undefined, flattening: Flattening): void {
  const { notation, convert = plain, emit } = flattening
  const trail = new Trail()

  function walk(value: unknown, data: unknown, path: string, byPlace: Layout | undefined): void {
    if (!isContainer(data)) return emit({ path, data, layout: byPlace, isStub: false }, trail)
    const layout = layoutOf(value, byPlace)
    const isArray = Array.isArray(data)
    const keys = isArray ? Array.from(data, (_, index) => index) : keysOf(value, data, layout)
    const fields = data as Record<string, unknown>
    emit({ path, data, layout, isStub: keys.some(key => isArray || fields[key] !== undefined) }, trail)
    trail.enter(value)
    for (const key of keys) {
      trail.visit(key)
      const child = convert(fields[key], trail)
      if (child === undefined && !isArray) continue
      const childPath = notation.child(path, key)
      // Run as JavaScript, this takes away the inherited setter, so that the next line makes an ordinary key.
      if (key === '__proto__' && notation.terminator === ';') {
        emit({ path: childPath, data: null, layout: undefined, isStub: false }, trail)
      }
      walk(fields[key], child ?? null, childPath, layout?.children?.get(String(key)))
    }
    trail.leave()
  }

  const data = convert(root, trail)
  if (data !== undefined) walk(root, data, rootPath, rootLayout)
}
