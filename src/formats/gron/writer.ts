import type { Output } from '../../io/sink'
import { palette } from '../../data/colors'
import type { WriteOptions, Writer } from '../format'
import { isNonFinite, notJson } from '../../data/non-finite'
import type { Trail } from '../../data/trail'
import { flatten, type GronAssignment } from './flatten'
import { notationFor, valueText } from './notation'

/** Each document starts afresh at the root; records are the elements of one array. */
export function gronWriter(output: Output, options: WriteOptions): Writer {
  const notation = notationFor(options)
  const colors = palette(options.color)
  const ending = notation.terminator + options.eol
  const byRecord = options.unit === 'record'
  let count = 0

  function emit({ path, data, layout, isStub }: GronAssignment, trail?: Trail): void {
    if (options.wholeFile && isNonFinite(data, layout)) throw notJson(data, trail?.path ?? [])
    // The dotted root needs a line only to tell one document from the one before.
    if (isStub && path === '.' && count === 0) return
    output.text(`${colors.key(path)} = ${valueText(data, layout, colors)}${ending}`)
  }

  const openArray = (isStub: boolean): void => emit({ path: notation.root, data: [], layout: undefined, isStub })

  return {
    write(value, origin) {
      if (byRecord && count === 0) openArray(true)
      flatten(value, byRecord ? notation.child(notation.root, count) : notation.root, origin?.layout, {
        notation,
        emit,
      })
      count++
    },
    end() {
      if (byRecord && count === 0) openArray(false)
    },
  }
}
