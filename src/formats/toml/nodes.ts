import type { Span } from '../splice/source'

export interface Scalar extends Span {
  kind: 'scalar'
  type: 'string' | 'integer' | 'float' | 'boolean' | 'date'
  /** For a date, its source text. */
  value: string | number | bigint | boolean
}

export interface List extends Span {
  kind: 'list'
  items: Value[]
}

/** `{ a = 1 }`. */
export interface InlineTable extends Span {
  kind: 'inline'
  members: Members
  pairs: Pair[]
}

export type Value = Scalar | List | InlineTable

/** `key = value`, the `index`th in its section or inline table. */
export interface Pair extends Span {
  kind: 'pair'
  index: number
  keys: Key[]
  value: Value
}

/** One part of a dotted key. */
export interface Key extends Span {
  name: string
}

/** A `[header]` and the pairs under it. The span is the header's, which the root lacks. */
export interface Section extends Span {
  index: number
  keys: Key[]
  pairs: Pair[]
}

/** Its members may be spread over the file. Without a section it exists through dotted keys or longer headers. */
export interface Table {
  kind: 'table'
  members: Members
  section?: Section
  dotted?: boolean
}

/** `[[header]]`. */
export interface TableList {
  kind: 'tables'
  tables: Table[]
}

export type Member = Pair | Table | TableList
export type Members = Map<string, Member>
export type Node = Member | Value

export interface Document {
  text: string
  root: Table
  /** The pairs before the first header. */
  pairs: Pair[]
  sections: Section[]
}
