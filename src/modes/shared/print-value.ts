import { stringify } from '../../data/stringify'
import { plain } from '../../data/values'
import type { Output } from '../../io/sink'
import type { ModeSettings } from '../mode'

export interface PrintOptions {
  eol?: string
  indent?: number
  color?: boolean
}

export function documentStyle({ compact, indent, documentIndent, color, eol }: ModeSettings): PrintOptions {
  return { indent: compact ? 0 : (indent ?? documentIndent ?? 2), color, eol }
}

/** A value as one line, or with an `indent` as several: a string as it is, the rest as JSON. */
export function lineOf(value: unknown, { indent = 0, color }: PrintOptions = {}): string {
  if (typeof value === 'string') return value
  const data = plain(value)
  if (typeof data !== 'object') return String(data ?? '')
  return stringify(data, { indent, color }) ?? ''
}

/** Prints a value on its own, as `--end` and `duh call` do. */
export function printValue(value: unknown, output: Output, options: PrintOptions = {}): void {
  if (value === undefined) return
  if (value instanceof Uint8Array) return output.bytes(value)
  const { eol = '\n', indent = 2, color } = options
  const text = lineOf(value, { indent, color })
  output.text((eol === '\r\n' && typeof value !== 'string' ? text.replaceAll('\n', eol) : text) + eol)
}
