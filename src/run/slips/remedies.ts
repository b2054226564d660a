import type { Slip } from '../../base/slips'
import { isNumericArgument, type Value } from '../../lambda/analyse/cells/values'
import { memberText, type CodeEdit } from './edit-code'

export type Remedy = Pick<Slip, 'hint' | 'correction'>

export const CLEAN_UP = 'Convert it with Number(), after replace() has taken out what is no part of a number.'

export const readAmounts: Remedy = {
  hint: '--numbers reads amounts as people write them, and N/A or - as empty.',
  correction: { add: ['--numbers'] },
}

/** Edits that pass each cell through a function. A column that is named in quotes gets a callback. */
export function converted(operands: readonly Value[], convert = 'Number'): CodeEdit[] {
  return operands
    .filter(operand => operand.is === 'column' || isNumericArgument(operand))
    .map(({ site, keys }) => {
      const isName = site!.node.type === 'Literal'
      return [site!, old => (isName ? `row => ${convert}(${memberText('row', keys![0])})` : `${convert}(${old})`)]
    })
}
