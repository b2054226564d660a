import { columnLetters } from '../table/header'

export const MOST_ROWS = 1_048_576
export const MOST_COLUMNS = 16_384

/** Rows count from 1 and columns from 0. Both ends belong to it. */
export interface Area {
  top: number
  left: number
  bottom: number
  right: number
}

/** The column that an address starts with, in either case: A is 0. It is -1 if there is none. */
export function columnOf(address: string): number {
  let column = 0
  for (let at = 0; at < address.length; at++) {
    const letter = (address.charCodeAt(at) | 32) - 96
    if (letter < 1 || letter > 26) break
    column = column * 26 + letter
  }
  return column - 1
}

export function addressOf(row: number, column: number): string {
  return columnLetters(column) + row
}

/** As a formula would name the cell. */
export function fullAddress(sheet: string, row: number, column: number): string {
  const name = /^[\p{L}_][\p{L}\d_.]*$/u.test(sheet) ? sheet : `'${sheet.replaceAll("'", "''")}'`
  return `${name}!${addressOf(row, column)}`
}

/** Reads `B2`, `$A$1:$C$9`, `A:C` or `1:3`. */
export function parseArea(text: string | undefined): Area | undefined {
  const found = /^([a-z]{0,3})(\d*)(?::([a-z]{0,3})(\d*))?$/i.exec(text?.replaceAll('$', '') ?? '')
  if (!found || found[0] === '') return undefined
  const [, left, top, right = left, bottom = top] = found
  const rows = [Number(top) || 1, Number(bottom) || MOST_ROWS]
  const columns = [left ? columnOf(left) : 0, right ? columnOf(right) : MOST_COLUMNS - 1]
  return { top: Math.min(...rows), left: Math.min(...columns), bottom: Math.max(...rows), right: Math.max(...columns) }
}

/** Reads a list with blanks between. */
export function parseAreas(text: string | undefined): Area[] {
  return text?.split(/\s+/).flatMap(each => parseArea(each) ?? []) ?? []
}

export function areaText({ top, left, bottom, right }: Area): string {
  const first = addressOf(top, left)
  return top === bottom && left === right ? first : `${first}:${addressOf(bottom, right)}`
}

export function cellArea(row: number, column: number): Area {
  return { top: row, left: column, bottom: row, right: column }
}

export function overlaps(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right
}
