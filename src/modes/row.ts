import type { Mode } from './mode'

export const row: Mode = {
  names: ['row', 'record'],
  summary: 'each record',
  noun: 'row',
  reads: 'records',
  gathers: false,
  meanings: { null: 'skip', false: 'skip', true: 'keep' },
  unseenEdits: 'when-rewriting',
}
