import type { Mode } from './mode'
import { lineReader } from './shared/line-reader'
import { documentStyle } from './shared/print-value'
import { textTarget } from './shared/text-target'

export const lines: Mode = {
  names: ['lines'],
  summary: 'an array of the lines',
  noun: 'result',
  reads: 'by-line',
  gathers: true,
  meanings: { null: 'skip', false: 'value', true: 'value' },
  driver: settings => ({
    reader: lineReader(settings),
    textTarget: sink => textTarget(sink, { style: documentStyle(settings) }),
  }),
}
