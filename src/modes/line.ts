import type { Mode } from './mode'
import { lineReader } from './shared/line-reader'
import { textTarget } from './shared/text-target'

export const line: Mode = {
  names: ['line'],
  shortNames: ['l', 'ln'],
  initial: 'l',
  summary: 'each line',
  noun: 'line',
  reads: 'by-line',
  gathers: false,
  meanings: { null: 'skip', false: 'stop', true: 'keep' },
  driver: settings => ({ reader: lineReader(settings), textTarget }),
}
