import type { Mode } from './mode'

export const rows: Mode = {
  names: ['rows', 'records'],
  summary: 'an array of the records',
  noun: 'result',
  reads: 'records',
  gathers: true,
  meanings: { null: 'value', false: 'value', true: 'value' },
  unseenEdits: 'always',
}
