import type { Slip } from '../../../base/slips'
import { counted } from '../../../base/words'
import { areaText, cellArea, fullAddress, overlaps, type Area } from '../address'
import { firstChangeIn, placeOf } from './plan'
import type { Formula, SheetEdit } from './sheet-xml'

/** What an edit does to a sheet's formulas. */
export interface FormulaChanges {
  /** The cells whose new value takes a formula away, in words. */
  replaced: string[]
  /** By old row and column: a formula's new text, or the empty text for none. */
  rewritten: Map<number, Map<number, string>>
  /** Some formula is no longer where it was. */
  displaced: boolean
}

export function changeFormulas({ sheet, plan, xml }: SheetEdit): FormulaChanges {
  const changes: FormulaChanges = { replaced: [], rewritten: new Map(), displaced: false }
  const rewrite = ({ row, column }: Formula, text: string): void =>
    void changes.rewritten.set(row, (changes.rewritten.get(row) ?? new Map()).set(column, text))
  const brokenShares = new Set<string | undefined>()
  const brokenArrays: Area[] = []
  for (const formula of xml.formulas) {
    const { row, column, fills, text } = formula
    const place = placeOf(plan, row, column)
    const written = place && firstChangeIn(plan, fills ?? cellArea(...place))
    const moves = place?.[0] !== row || place[1] !== column
    if (written) {
      const holds = fills ? `is part of the array formula in ${areaText(fills)}` : `holds the formula =${text}`
      changes.replaced.push(`${fullAddress(sheet.name, ...written)} ${holds}`)
      if (fills) brokenArrays.push(fills)
    }
    if (moves || (written && formula.holdsText)) brokenShares.add(formula.sharedId)
    changes.displaced ||= moves || written !== undefined
  }
  // An array's other cells keep their values. Cells that shared a formula each get their own.
  const arrays = brokenArrays.filter(({ top, left, bottom, right }) => top < bottom || left < right)
  for (const formula of xml.formulas) {
    if (arrays.some(area => overlaps(area, cellArea(formula.row, formula.column)))) rewrite(formula, '')
    else if (formula.sharedId !== undefined && brokenShares.has(formula.sharedId)) rewrite(formula, formula.text)
  }
  return changes
}

export function formulasReplaced(file: string, [first, ...others]: readonly string[]): Slip {
  const more = others.length > 0 ? `, like ${counted(others.length, 'other formula')}` : ''
  return {
    message: `${first}, which the edit replaces with a plain value${more}`,
    at: { file },
    hint: 'To keep a formula, leave its cell as it is and change the cells that it is worked out from.',
  }
}
