import type { TextSpan } from '../../edit/text'

export interface TomlScalar extends TextSpan {
  kind: 'scalar'
  type: 'string' | 'integer' | 'float' | 'boolean' | 'date'
  /** For a date, its source text. */
  value: string | number | bigint | boolean
}

export interface TomlArray extends TextSpan {
  kind: 'list'
  items: TomlValue[]
}

/** `{ a = 1 }`. */
export interface InlineTable extends TextSpan {
  kind: 'inline'
  members: TomlMembers
  pairs: TomlPair[]
}

export type TomlValue = TomlScalar | TomlArray | InlineTable

/** `key = value`, the `index`th in its section or inline table. */
export interface TomlPair extends TextSpan {
  kind: 'pair'
  index: number
  keys: TomlKey[]
  value: TomlValue
}

/** One part of a dotted key. */
export interface TomlKey extends TextSpan {
  name: string
}

/** A `[header]` and the pairs under it. The span is the header's, which the root lacks. */
export interface TomlSection extends TextSpan {
  index: number
  keys: TomlKey[]
  pairs: TomlPair[]
}

/** Its members may be spread over the file. Without a section it exists through dotted keys or longer headers. */
export interface TomlTable {
  kind: 'table'
  members: TomlMembers
  section?: TomlSection
  dotted?: boolean
}

/** `[[header]]`. */
export interface TableList {
  kind: 'tables'
  tables: TomlTable[]
}

export type TomlMember = TomlPair | TomlTable | TableList
export type TomlMembers = Map<string, TomlMember>
export type TomlNode = TomlMember | TomlValue

export interface TomlDocument {
  text: string
  root: TomlTable
  /** The pairs before the first header. */
  pairs: TomlPair[]
  sections: TomlSection[]
}
