import { MAX_TEXT_LENGTH, tooLong } from '../base/limits'
import type { Item, Reader } from '../formats/format'
import type { Mode } from './mode'
import { documentStyle } from './shared/print-value'
import { textTarget } from './shared/text-target'

export const text: Mode = {
  names: ['text'],
  shortNames: ['t', 'txt'],
  initial: 't',
  summary: 'the whole file',
  noun: 'result',
  reads: 'whole-text',
  gathers: true,
  meanings: { null: 'skip', false: 'value', true: 'value' },
  driver: settings => ({
    reader: wholeTextReader,
    gather: joinTexts,
    textTarget: sink => textTarget(sink, { style: documentStyle(settings), isWholeText: true }),
  }),
}

/** Gives the whole input as one item. */
export function wholeTextReader(): Reader {
  let value = ''
  return {
    push(more) {
      value += more
      return []
    },
    end: () => [{ value, line: 1 }],
  }
}

function joinTexts(items: readonly Item[], file: string): Item {
  const texts = items.map(item => item.value as string)
  if (texts.reduce((length, text) => length + text.length, 0) > MAX_TEXT_LENGTH) throw tooLong('text', { file })
  return { value: texts.join(''), line: 1 }
}
