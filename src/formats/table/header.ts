import { isIndex, type Layout } from '../../data/layout'
import { freeName, setKey } from '../../data/values'

export type Cell = string | number | boolean
export type RecordBuilder = (cells: readonly Cell[]) => Record<string, unknown>

/** The names of a table's columns, each different from the others. */
export class Header {
  readonly names: readonly string[]
  /** The order of the columns, where JavaScript would not keep it. */
  readonly layout: Layout | undefined
  private readonly positions = new Map<string, number>()
  private build: RecordBuilder | undefined

  constructor(texts: readonly string[]) {
    const given = texts.map(text => text.trim())
    given.forEach((name, column) => {
      if (name !== '' && !this.positions.has(name)) this.positions.set(name, column)
    })
    const suffixes = new Map<string, number>()
    this.names = given.map((name, column) => {
      if (this.positions.get(name) === column) return name
      const free = freeName(name || unnamed(column), this.positions, suffixes)
      this.positions.set(free, column)
      return free
    })
    this.layout = this.names.some(isIndex) ? { keys: this.names } : undefined
  }

  /** Also names the cells of a row that is longer than the header. */
  nameOf(column: number): string {
    return this.names[column] ?? freeName(unnamed(column), this.positions)
  }

  /** The reverse of `nameOf`, or -1. */
  positionOf(name: string): number {
    const position = this.positions.get(name)
    if (position !== undefined) return position
    if (!name.startsWith('column_')) return -1
    const beyond = parseInt(name.slice('column_'.length)) - 1
    return beyond >= 0 && this.nameOf(beyond) === name ? beyond : -1
  }

  /** `cells` is at least as long as the header. */
  record(cells: readonly Cell[]): Record<string, unknown> {
    const record = (this.build ??= recordBuilder(this.names))(cells)
    for (let column = this.names.length; column < cells.length; column++) {
      setKey(record, this.nameOf(column), cells[column])
    }
    return record
  }
}

/** Compiles an object literal, which makes records of one shape several times faster than assigning keys does. */
export function recordBuilder(names: readonly string[]): RecordBuilder {
  const cells = names.map((_, column) => `cells[${column}]`)
  return new Function('cells', `return ${objectLiteral(names, cells)}`) as RecordBuilder
}

/** The code for an object, given that for each of its values. */
export function objectLiteral(names: readonly string[], values: readonly string[]): string {
  // Only in brackets is `__proto__` an ordinary key.
  const keys = names.map(name => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name)))
  return `{ ${keys.map((key, at) => `${key}: ${values[at]}`).join(', ')} }`
}

function unnamed(column: number): string {
  return `column_${column + 1}`
}

/** A column's name in a spreadsheet: 0 is A, 26 is AA. */
export function columnLetters(column: number): string {
  return (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
}
