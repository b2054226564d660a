import type { AnyNode, Identifier } from 'acorn'
import { isNoAmount } from '../../formats/table/amounts'
import { isNumericArgument, sourceAt, type CellUse } from '../../lambda/analyse/cells/values'
import { descendants } from '../../lambda/parse/syntax-tree'
import { isAmount, isMissing, textIn, type Candidate, type Cells, type Check } from './cells'
import { editedCode, type CodeEdit } from './edit-code'
import { CLEAN_UP, converted, readAmounts, type Remedy } from './remedies'

/** A `+` that was meant to add, and joins. Undefined where it is meant to join. */
export function checkOfSum(use: CellUse, cells: Cells): Check | undefined {
  const { operands: terms, conditions, site } = use
  const { job, handed, inTable } = cells
  const own = terms.filter(term => term.is === 'column')
  const keys = own.flatMap(cell => cell.keys!)
  const argument = terms.find(isNumericArgument)
  const total = terms.find(term => term.outlastsRow)
  const accumulates = total !== undefined || (site.node.type === 'AssignmentExpression' && terms[0].is !== 'column')
  const addsNumber = terms.some(term => typeof term.constant === 'number')
  const isSurelySum = total?.is === 'number' || (addsNumber && handed === 'one-cell')
  const hasUnknown = terms.some(term => term.is === undefined && term !== total)
  const joinsWords = (): boolean => !isSurelySum && own.some(cell => cells.typeOf(cell) === 'words')
  if (joinsWords() || (inTable && job.settings.strings && !isSurelySum && !addsNumber)) return undefined

  function valuesAt(candidate: Candidate): unknown[] {
    return terms.map(term => {
      if (term.is === 'column' && !cells.passes(term.conditions ?? [], candidate, keys)) return 0
      return term.code ? cells.valueOf(term, candidate) : 1
    })
  }

  return {
    suspects: argument ? () => true : cells.quickTest(own, 'string'),
    inspect(candidate) {
      if (joinsWords()) return true
      const values = valuesAt(candidate)
      const texts = values.filter(value => typeof value === 'string')
      const text = texts.find(text => isNaN(Number(text))) ?? texts.at(0)
      if (text === undefined || !(accumulates || areGlued(values))) return false
      // Beside a value that may be text itself, only an amount in a table shows that a sum was meant.
      if (hasUnknown && !(inTable && text !== '' && (isAmount(text) || isMissing(text)))) return false
      if (!cells.passes(conditions, candidate, keys)) return false
      const term = terms[values.indexOf(text)]
      const what = term === argument ? `${sourceAt(term.site!)} from --arg` : cells.describe(term, text)
      const message = `${what} is ${text === '' ? 'empty text' : 'text'}, so + joins the digits instead of adding them`
      const slip = cells.placed({ message, ...remedyForSum(text, use, accumulates, cells) }, candidate.item)
      job.slips[job.isRewriting && !mayBeStored(use) ? 'warn' : 'refuse'](slip, textIn(term))
      return true
    },
  }
}

/** False for a sum that is only compared, and for a total that the step does nothing else with. */
function mayBeStored({ site: { snippet, node, parent } }: CellUse): boolean {
  if (parent?.type === 'BinaryExpression') return !/^[<>=!]=*$/.test(parent.operator)
  if (parent?.type !== 'ExpressionStatement' || node.type !== 'AssignmentExpression') return true
  const { left } = node
  const isTotal = (other: AnyNode): boolean => other.type === 'Identifier' && other.name === (left as Identifier).name
  return descendants(snippet.tree).filter(isTotal).length !== 1
}

function areGlued(values: readonly unknown[]): boolean {
  const joined = (values as string[]).reduce((sum, value) => sum + value)
  const added = values.reduce((sum: number, value) => sum + Number(value), 0)
  return typeof joined === 'string' && values.filter(value => value !== '').length > 1 && Number(joined) !== added
}

function remedyForSum(text: string, use: CellUse, accumulates: boolean, cells: Cells): Remedy {
  const { operands: terms, site } = use
  const edits = converted(terms)
  // `row.a += row.b` has no room for a call on its left.
  if (site.node.type === 'AssignmentExpression' && terms[0].is === 'column') {
    const operator = { ...site, node: { ...site.node, end: site.node.right.start } }
    const target = sourceAt(terms[0].site!)
    edits[0] = [operator, old => old.replace(/\+=(?=[\s(]*$)/, () => `= Number(${target}) +`)]
  }
  const conversion = editedCode(edits)
  if (!isNaN(Number(text)))
    return {
      hint: 'Convert it with Number(), which makes 0 of an empty cell. To join, write `${a}${b}`.',
      correction: conversion,
    }
  if (!cells.canReadAmounts || !(isAmount(text) || isNoAmount(text))) {
    if (isAmount(text)) return { hint: CLEAN_UP }
    const orZero = edits.map(([at, change]): CodeEdit => [at, old => `(${change(old)} || 0)`])
    const correction = accumulates ? editedCode(orZero) : undefined
    return { hint: 'Write (Number(...) || 0) to count such text as 0. To join, write `${a}${b}`.', correction }
  }
  // Under --numbers an empty cell is still text.
  return {
    ...readAmounts,
    correction: { ...readAmounts.correction, ...((accumulates || terms.length > 2) && conversion) },
  }
}
