import type { Expression } from 'acorn'
import { sameData, toData } from '../../data/compare'
import { isContainer } from '../../data/values'
import type { Endings } from '../analyse/edits'
import { mapResult, type Call } from './results'

// Where the code leaves doubt, the argument is compared with a copy from before the call.

/** `onUneven` is called once some arguments were changed and some were not. */
export function yieldIfChanged(call: Call, onUneven?: () => void): Call {
  const seen = new Set<boolean>()
  return watched(call, (result, argument, isChanged) => {
    if (result !== undefined) return false
    if (seen.add(isChanged).size > 1) onUneven?.()
    return isChanged
  })
}

/** Yields the argument when the result is the value of an edit, and not that of one of the function's other endings. */
export function yieldIfEdited(call: Call, { edits, others, editsElsewhere }: Endings): Call {
  const areSure = edits.every(edit => edit.isSure)
  const givesPart = edits.some(edit => edit.kind === 'update')
  return watched(call, (result, argument, isChanged) => {
    if (others.some(other => mayGive(other, result, argument))) return isChanged && !editsElsewhere
    if (isChanged || areSure) return true
    // What an edit gives when it finds nothing to do.
    const tookNothing = result === undefined || result === true || (Array.isArray(result) && result.length === 0)
    return tookNothing || (givesPart && holds(argument, result))
  })
}

function watched(call: Call, yields: (result: unknown, argument: object, isChanged: boolean) => boolean): Call {
  return (value, index, context) => {
    if (!isContainer(value)) return call(value, index, context)
    const before = toData(value)
    return mapResult(call(value, index, context), result =>
      yields(result, value, !sameData(before, value)) ? value : result,
    )
  }
}

function mayGive(node: Expression, result: unknown, argument: object): boolean {
  if (node.type === 'Literal') return node.value === result
  const isNew = node.type === 'ObjectExpression' || node.type === 'ArrayExpression'
  return !isNew || (isContainer(result) && !holds(argument, result))
}

function holds(whole: unknown, part: unknown): boolean {
  return (
    isContainer(whole) &&
    isContainer(part) &&
    (whole === part || Object.values(whole).some(child => holds(child, part)))
  )
}
