import { cell } from './cell'
import { fields } from './fields/fields'
import { json } from './json'
import { line } from './line'
import { lines } from './lines'
import type { Mode } from './mode'
import { rename } from './rename'
import { row } from './row'
import { rows } from './rows'
import { text } from './text'

const table = { line, lines, fields, text, row, rows, cell, json, rename }

export const modes: Record<keyof typeof table, Mode> = table

/** The modes that a parameter's name or `--mode` can pick. Renaming is picked by its command. */
export type ModeName = Exclude<keyof typeof table, 'rename'>

export const inputModes: readonly Mode[] = Object.values(modes).filter(mode => mode !== rename)

/** Every name that picks a mode as it stands. */
export const inputNames: readonly string[] = inputModes.flatMap(mode => mode.names)

export function modeNamed(name: string): Mode | undefined {
  return inputModes.find(mode => mode.names.includes(name))
}
