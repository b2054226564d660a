import type { Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import type { Spelling, Surroundings } from '../pairs/dialect'
import type { IniValue } from './parse'

/** As npm reads it: in double quotes a value is JSON, and without quotes it ends at any `;` or `#` that is not escaped. */
export function npmValueAt({ text }: Passage, offset: number): IniValue {
  const rest = matchAt(/[^\r\n]*/y, text, offset)
  const whole = rest.trim()
  const isQuoted = /^(["']).*\1$/.test(whole)
  const comment = whole.replace(/\\./g, '  ').search(/[;#]/)
  const source = isQuoted || comment === -1 ? whole : whole.slice(0, comment).trimEnd()
  const valueStart = source === '' ? offset : offset + rest.indexOf(source)
  const value = isQuoted ? unquoted(source) : source.replace(/\\([\\;#])/g, '$1')
  return { value, valueStart, end: valueStart + source.length }
}

function unquoted(source: string): string {
  if (source.startsWith("'")) return source.slice(1, -1)
  try {
    return JSON.parse(source) as string
  } catch {
    return source
  }
}

export function npmSpellings(value: string, { old }: Surroundings): Spelling[] {
  const quoted = JSON.stringify(value).replace(/[\u2028\u2029]/g, end => `\\u${end.charCodeAt(0).toString(16)}`)
  const bare = /[\u2028\u2029]/.test(value) ? [] : [value, value.replace(/[\\;#]/g, '\\$&')]
  return (old.startsWith('"') ? [quoted, ...bare] : [...bare, quoted]).map(text => ({ text }))
}
