export type Mode = 'json' | 'line' | 'lines' | 'text' | 'fields' | 'row' | 'rows' | 'cell'

/** The names that pick a mode as they stand, which are also the names that a bare expression may use. */
export const modeByName: ReadonlyMap<string, Mode> = new Map([
  ['line', 'line'],
  ['lines', 'lines'],
  ['text', 'text'],
  ['fields', 'fields'],
  ['row', 'row'],
  ['record', 'row'],
  ['rows', 'rows'],
  ['records', 'rows'],
  ['cell', 'cell'],
  ['json', 'json'],
])

export function modeOfParameter(parameter: string | undefined): Mode {
  const name = parameter?.toLowerCase() ?? ''
  return modeByName.get(name) ?? (name.startsWith('l') ? 'line' : name.startsWith('t') ? 'text' : 'json')
}
