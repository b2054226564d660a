import { numberText, parseInteger } from '../../data/numbers'
import type { Quote, YamlScalar } from './nodes'

const WORDS = new Map<string, unknown>([
  ...['', '~', 'null', 'Null', 'NULL'].map(word => [word, null] as const),
  ...['true', 'True', 'TRUE'].map(word => [word, true] as const),
  ...['false', 'False', 'FALSE'].map(word => [word, false] as const),
])
const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/
const FLOAT = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/
const TYPE_TAGS = new Set(['!!null', '!!bool', '!!int', '!!float'])

/** What is text in YAML 1.2, but something else to the many tools that read YAML 1.1. */
const OLD_TYPES = {
  boolean: /^(?:y|n|yes|no|on|off|true|false)$/i,
  date: /^\d{4}-\d\d?-\d\d?(?:(?:[Tt]|[ \t]+)\d\d?:\d\d?:\d\d?(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)?$/,
  number: /^[-+]?(?:0[box][\da-f_]+|(?:\d[\d_]*(?::[0-5]?\d)*(?:\.[\d_]*)?|\.[\d_]*)(?:e[-+]?\d+)?)$/i,
  other: /^(?:=|<<|null)$/i,
}

/** Characters that only a double-quoted string can hold. Tab and LF are judged separately. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]/u
const SYNTAX = /^[ ,[\]{}#&*!|>'"%@`]|^[-?:](?: |$)|^---|^\.\.\.|: | #|[ :]$|[\t\n]/
const FLOW_SYNTAX = /[,[\]{}?]|^:/

/** By the YAML 1.2 core schema. Under an unknown tag a scalar is text. */
export function scalarValue({ text, style, tag }: YamlScalar): unknown {
  return (tag === undefined ? style === 'plain' : TYPE_TAGS.has(tag)) ? plainValue(text) : text
}

function plainValue(text: string): unknown {
  const first = text.charCodeAt(0)
  const numeric = first >= 43 && first <= 57
  if (!numeric) return text.length <= 5 && WORDS.has(text) ? WORDS.get(text) : text
  if (INTEGER.test(text)) return parseInteger(text)
  if (FLOAT.test(text)) return Number(text)
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return text[0] === '-' ? -Infinity : Infinity
  return /^\.(?:nan|NaN|NAN)$/.test(text) ? NaN : text
}

/** Whether any version of YAML would take this text, without quotes, for something else. */
export function isAmbiguous(text: string): boolean {
  const { boolean, date, number, other } = OLD_TYPES
  if (text.charCodeAt(0) > 57) return text.length <= 5 && (text === '~' || boolean.test(text) || other.test(text))
  return plainValue(text) !== text || number.test(text) || date.test(text)
}

/** `yes` that becomes `no`, or a date that becomes another, still means to YAML 1.1 what its author meant. */
export function sameOldType(before: string, after: string): boolean {
  return (
    plainValue(after) === after &&
    [OLD_TYPES.boolean, OLD_TYPES.date].some(type => type.test(before) && type.test(after))
  )
}

function breaksSyntax(text: string, inFlow: boolean): boolean {
  return SYNTAX.test(text) || UNPRINTABLE.test(text) || (inFlow && FLOW_SYNTAX.test(text))
}

export function needsQuotes(text: string, inFlow: boolean): boolean {
  return isAmbiguous(text) || breaksSyntax(text, inFlow)
}

export function quoted(text: string, quote: Quote): string {
  const unprintable = UNPRINTABLE.test(text)
  if (quote === "'" && !unprintable && !text.includes('\n')) return `'${text.replaceAll("'", "''")}'`
  const json = JSON.stringify(text)
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return unprintable ? json.replace(new RegExp(UNPRINTABLE, 'gu'), escape) : json
}

export function isPrintable(text: string): boolean {
  return !UNPRINTABLE.test(text)
}

/** Blanks at either end would need indicators whose meaning depends on the lines around them. */
export function fitsBlock(text: string): boolean {
  const lastLine = text.slice(text.lastIndexOf('\n', text.length - 2) + 1)
  return /^\n*\S/.test(text) && lastLine.trim() !== '' && !UNPRINTABLE.test(text)
}

/** Null, a boolean or a number. */
export function literalText(value: unknown): string {
  if (typeof value !== 'number') return String(value)
  if (Number.isNaN(value)) return '.nan'
  return Number.isFinite(value) ? numberText(value) : value < 0 ? '-.inf' : '.inf'
}
