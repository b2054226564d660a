import { NAN_FROM_TEXT, type Slip } from '../../base/slips'
import { isNoAmount } from '../../formats/table/amounts'
import { sourceAt, type CellUse } from '../../lambda/analyse/cells/values'
import { isAmount, isMissing, textIn, type Cells, type Check } from './cells'
import { editedCode, memberText, withRowsFiltered, type CodeEdit } from './edit-code'
import { CLEAN_UP, converted, readAmounts, type Remedy } from './remedies'

const ISO_DATE = /^\d{4}-\d\d-\d\d/
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/

/** Text where a number is needed. Undefined if the column can hold none that matters. */
export function checkOfNumber(use: CellUse, cells: Cells): Check | undefined {
  const { kind, operands, conditions } = use
  const [cell, other] = operands
  const { job, handed, reading } = cells
  // Words may be compared and sorted, and so may whatever was asked for as text.
  const mayBeWords = kind !== 'number'
  if (mayBeWords && (cells.typeOf(cell) === 'words' || (cells.inTable && job.settings.strings))) return undefined
  // JavaScript converts plain digits, unless they are compared with other text.
  const convertsDigits = kind !== 'order' || (cells.typeOf(cell) === 'numbers' && other?.is !== 'string')
  return {
    suspects: cells.quickTest([cell], 'string', `$cell !== "" && ${convertsDigits ? 'isNaN($cell)' : 'true'}`),
    inspect(candidate) {
      if (mayBeWords && cells.typeOf(cell) === 'words') return true
      const text = cells.valueOf(cell, candidate) as string
      const mayBeLabel = handed === 'one-cell' || (!reading.format && candidate.item.line === 1 && other !== undefined)
      const isLabel =
        mayBeLabel && !isAmount(text) && !isMissing(text) && !(other?.is === 'date' && ISO_DATE.test(text))
      const isNoLoss = text.trim() === '' || (text === 'NaN' && kind === 'number')
      if (isLabel || isNoLoss || !cells.passes(conditions, candidate, cell.keys!)) return false
      const message = `${cells.describe(cell, text)} is text, not a ${other?.is === 'date' ? 'Date' : 'number'}`
      job.slips.warn(cells.placed({ message, ...remedyFor(text, use, cells) }, candidate.item), textIn(cell))
      if (!other && kind === 'number') job.slips.settle(NAN_FROM_TEXT)
      return true
    },
  }
}

function remedyFor(text: string, use: CellUse, cells: Cells): Remedy {
  const { operands, site, kind } = use
  const [cell, other] = operands
  if (other?.is === 'date' || ISO_DATE.test(text)) {
    const hint = 'A date in a cell is text. Compare it with text such as "2024-01-31", or convert it with new Date().'
    const converts = ISO_DATE.test(text) && (other ? other.constant === undefined : true)
    const isEquality = site.node.type === 'BinaryExpression' && site.node.operator.endsWith('==')
    return { hint, correction: converts && !isEquality ? editedCode(converted(operands, 'new Date')) : undefined }
  }
  if (cells.canReadAmounts && (isAmount(text) || isNoAmount(text))) return readAmounts
  if (kind === 'order' && !isNaN(Number(text)))
    return {
      hint: 'As text, "9" comes after "10". Convert it with Number().',
      correction: editedCode(converted(operands)),
    }
  // Under --strings no cell is a number, so a test for one would leave out every row.
  if (!cells.inTable || cells.job.settings.strings) return { hint: CLEAN_UP }
  const isNumber = `typeof ${cells.handed === 'one-cell' ? 'cell' : memberText('row', cell.keys![0])} === "number"`
  const guarded = (old: string): string => `(typeof ${sourceAt(cell.site!)} === "number" && ${old})`
  const inComparison = other && cells.handed !== 'all-rows' ? editedCode([[site, guarded]]) : undefined
  const correction = cells.handed === 'all-rows' ? withRowsFiltered(cells.job, isNumber) : inComparison
  return { hint: `To leave such cells out, test for ${isNumber}.`, correction }
}

export function checkOfLeast({ operands: [cell], conditions }: CellUse, cells: Cells): Check {
  return {
    suspects: cells.quickTest([cell], 'string', '$cell === ""'),
    inspect(candidate) {
      if (!cells.passes(conditions, candidate, cell.keys!)) return false
      const slip = {
        message: `${cells.describe(cell, '')} is an empty cell, which counts as 0 here`,
        hint: 'min() and minBy(), with nothing before their names, skip empty cells.',
        correction: withRowsFiltered(cells.job, `${memberText('row', cell.keys![0])} !== ""`),
      }
      cells.job.slips.warn(cells.placed(slip, candidate.item), textIn(cell))
      return true
    },
  }
}

/** A number that `===` compares with its digits as text, or the reverse. */
export function checkOfEquality({ operands: [cell, other], conditions }: CellUse, cells: Cells): Check | undefined {
  const { site } = other
  const constant = other.constant ?? other.code === 'true'
  const isText = typeof constant === 'string'
  if (isText && (cells.handed === 'document' || !PLAIN_NUMBER.test(constant))) return undefined
  // In a table no cell can be that text. Elsewhere the types may be mixed on purpose, so only a near miss counts.
  const isSure = isText ? cells.inTable : cells.handed === 'document'
  const misses = isSure ? 'true' : `$cell !== "" && Number($cell) === ${Number(constant)}`
  return {
    suspects: cells.quickTest([cell], isText ? 'number' : 'string', misses),
    inspect(candidate) {
      if (!cells.passes(conditions, candidate, cell.keys!)) return false
      const found = isText ? 'a number' : 'text'
      const wanted = isText ? 'the text' : `the ${typeof constant}`
      const shown = cells.describe(cell, cells.valueOf(cell, candidate))
      const respelt = (old: string): string => {
        if (site!.node.type !== 'Literal') return `${isText ? 'Number' : 'String'}(${old})`
        if (isText) return old.replace(/^["'](-?(0|[1-9]\d*)(\.\d+)?)["']$/, '$1')
        return `"${typeof constant === 'number' ? Number(old) : old}"`
      }
      const list = site!.parent?.type === 'ArrayExpression' ? site!.parent.elements : [site!.node]
      const alike = list.filter(node => node?.type === 'Literal' && typeof node.value === typeof constant)
      const edits = (alike.length > 1 ? alike : [site!.node]).map((node): CodeEdit => [
        { ...site!, node: node! },
        respelt,
      ])
      const slip: Slip = {
        message: `${shown} is ${found}, so it never equals ${wanted} ${JSON.stringify(constant)}`,
        hint: `Compare it with ${found}${isText && cells.inTable ? ', or pass --strings to read every cell as text' : ''}.`,
        correction: isText || !cells.inTable ? editedCode(edits) : editedCode(converted([cell])),
      }
      cells.job.slips.warn(cells.placed(slip, candidate.item), `equality of ${cell.keys?.[0]}`)
      return true
    },
  }
}
