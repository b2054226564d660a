import type { Mode } from './mode'

export const json: Mode = {
  // eslint-disable-next-line no-restricted-syntax -- the mode, not the format
  names: ['json'],
  shortNames: ['x'],
  summary: 'the parsed document (the default)',
  noun: 'document',
  reads: 'documents',
  gathers: false,
  meanings: { null: 'value', false: 'value', true: 'value' },
  unseenEdits: 'always',
}
