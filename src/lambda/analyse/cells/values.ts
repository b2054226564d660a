import type { AnyNode } from 'acorn'
import type { Snippet } from '../../parse/snippet'
import type { FunctionNode } from '../../parse/syntax-tree'

/** A place in the user's code. */
export interface Site {
  snippet: Snippet
  node: AnyNode
  parent?: AnyNode
}

/** Stands for every column in `Value.keys`. */
export const ANY_KEY = '\0any'

/** What the syntax tells of an expression's value, in terms of one row of the input. */
export interface Value {
  /** A `record` is the row itself or a copy of it, and a `column` is one of its cells as it was read. */
  is?: 'record' | 'column' | 'list' | 'object' | 'function' | 'number' | 'string' | 'date'
  /** JavaScript that works it out from `$row`, `$index` and `$context`, without side effects. */
  code?: string
  /** The columns that it depends on. A cell's own is the first. */
  keys?: readonly string[]
  /** It exists only for the rows that pass all of these. */
  conditions?: readonly Value[]
  /** The value itself, if the code or `--arg` spells it out. */
  constant?: string | number
  isArgument?: boolean
  /** A document or a part of one, whose own parts count as cells too. */
  isTree?: boolean
  /** Of a list. */
  element?: Value
  /** The list is an object, as `groupBy` makes. */
  isKeyed?: boolean
  /** What an object holds, or what a copy of a row holds besides its columns. */
  members?: Map<string, Value>
  /** The row may have keys that the code does not spell out. */
  isOpen?: boolean
  /** A variable that lasts from one row to the next. */
  outlastsRow?: boolean
  /** The first parameter of the function that `reduce` calls. */
  isAccumulator?: boolean
  /** For an array of one row's cells, those that stand for them all. */
  cellsAlong?: readonly Value[]
  /** It is added to cells of its own row, not of its column. */
  isAlongRow?: boolean
  fn?: FunctionNode
  /** The expression that gave it. */
  site?: Site
}

/** A condition that cannot be worked out, and that may well keep any odd row away. */
export const SOME_ROWS: Value = { keys: [ANY_KEY] }

/** Something that the code does with cells, and that goes wrong if they are of the wrong type. */
export interface CellUse {
  /**
   * - `number`: arithmetic, or a comparison with a number or a date
   * - `bound`: a comparison with something of unknown type
   * - `order`: cells are compared with each other
   * - `plus`: the operands of `+`, none of which is sure to be text
   * - `equal`: `===` with a constant
   * - `least`: the smallest is sought by something that takes an empty cell for 0
   * - `total`: it is added up over the rows
   */
  kind: 'number' | 'bound' | 'order' | 'plus' | 'equal' | 'least' | 'total'
  /** The cell comes first, except among the terms of a `plus`. */
  operands: readonly Value[]
  conditions: readonly Value[]
  site: Site
}

/** A column that the code names. */
export interface ColumnMention {
  key: string
  how: 'read' | 'assigned' | 'deleted'
  /** The name as it is written; undefined if it is not the code that spells it. */
  site?: Site
  /** The code has made keys of its own, and this may be one. */
  mayBeNew?: boolean
  /** The code has something ready for when it is missing, as in `row.n ?? 0`. */
  hasFallback?: boolean
}

export function onlyIf(value: Value, ...conditions: readonly Value[]): Value {
  return { ...value, conditions: [...(value.conditions ?? []), ...conditions] }
}

export function negated({ code, keys }: Value): Value {
  return { code: code && `!(${code})`, keys }
}

export function listOf(element: Value, isKeyed = false): Value {
  return { is: 'list', element, isKeyed }
}

/** What a loop over it gets. For a part of a document, the first element stands for all. */
export function elementOf({ element, isTree, code, keys, conditions }: Value): Value | undefined {
  return isTree ? { is: 'column', isTree, keys: keys ?? [], code: `[${code}].flat()[0]`, conditions } : element
}

/** Digits from `--arg`, which are text though they look like a number. */
export function isNumericArgument({ isArgument, constant }: Value): boolean {
  return isArgument === true && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(String(constant))
}

export function scalarType({ is }: Value): Value['is'] {
  return is === 'number' || is === 'string' || is === 'date' ? is : undefined
}

/** What a part of a value has in common with it. */
export function lifetimeOf({ outlastsRow, isAccumulator }: Value): Value {
  return { outlastsRow, isAccumulator }
}

export function sourceAt({ snippet, node }: Site): string {
  return snippet.text.slice(node.start, node.end)
}
