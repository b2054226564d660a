import { columnLetters } from '../../table/header'
import { columnOf, MOST_COLUMNS, MOST_ROWS, parseArea, type Area } from '../address'

/** Cells that a formula names. With no `sheets` they are on its own sheet, and with two on all from one to the other. */
export interface Reference {
  sheets: string[]
  area: Area
}

export const WHOLE_SHEET: Area = { top: 1, left: 0, bottom: MOST_ROWS, right: MOST_COLUMNS - 1 }

const WORD = String.raw`[\p{L}\p{N}_.\\]`
const QUOTED = `'(?:[^']|'')*'`
const [COLUMN, ROW] = [String.raw`\$?[A-Za-z]{1,3}`, String.raw`\$?\d+`]
const CELLS = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`
const SHEETS = String.raw`${QUOTED}|(?:\[\d+\])?${WORD}+(?::${WORD}+)?`
/** A reference, or else something that may hold what looks like one: text, a table's column, a name. */
const TOKEN = new RegExp(
  String.raw`(?:(${SHEETS})!)?(${CELLS})(?!${WORD}|[(\[!])|"[^"]*"|${QUOTED}|\[(?:[^\[\]']|'.)*\]|${WORD}+`,
  'gu',
)

export function referencesIn(formula: string): Reference[] {
  const references: Reference[] = []
  for (const { 0: token, 1: sheets, 2: cells, index } of formula.matchAll(TOKEN)) {
    const area = areaOf(cells)
    if (!area) continue
    // How far OFFSET or A1:INDEX(...) reaches shows only when it is worked out.
    const isOpen = /\bOFFSET\(/i.test(formula) || [index - 1, index + token.length].some(at => formula[at] === ':')
    const names = sheets?.replace(/^'|'$/g, '').replaceAll("''", "'").split(':')
    references.push({ sheets: names ?? [], area: isOpen ? WHOLE_SHEET : area })
  }
  return references
}

/** It builds a reference from text, so it may point anywhere. */
export function isIndirect(formula: string): boolean {
  return /\bINDIRECT\(/i.test(formula)
}

/** It has a defined name or a table's column, whose cells `referencesIn` does not give. */
export function usesNames(formula: string): boolean {
  return [...formula.matchAll(TOKEN)].some(
    ({ 0: token, 2: cells, index }) =>
      !areaOf(cells) && !/^(?:["\d.]|TRUE$|FALSE$)/i.test(token) && formula[index + token.length] !== '(',
  )
}

/** The formula as it would be if it were copied so many rows down and columns to the right. */
export function shifted(formula: string, rows: number, columns: number): string {
  const shift = (part: string): string => {
    if (part.startsWith('$')) return part
    if (/\d/.test(part)) return String(((Number(part) - 1 + rows + MOST_ROWS) % MOST_ROWS) + 1)
    return columnLetters((columnOf(part) + columns + MOST_COLUMNS) % MOST_COLUMNS)
  }
  return formula.replace(TOKEN, (token, _, cells: string | undefined) =>
    cells && areaOf(cells) ? token.slice(0, -cells.length) + cells.replace(/\$?(?:[a-z]+|\d+)/gi, shift) : token,
  )
}

/** What lies beyond the last cell, such as ZZZ1, is a name. */
function areaOf(cells: string | undefined): Area | undefined {
  const area = parseArea(cells)
  return area && area.right < MOST_COLUMNS && area.bottom <= MOST_ROWS ? area : undefined
}
