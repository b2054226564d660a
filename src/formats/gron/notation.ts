import type { Palette } from '../../data/colors'
import { quote as quoteAsJson, scalarText } from '../../data/stringify'
import type { Layout } from '../../data/layout'

/** One way to write the assignments. */
export interface Notation {
  /** The path of the whole value. */
  root: string
  child(parent: string, key: string | number): string
  terminator: string
}

const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else export extends false finally for function if
  import in instanceof new null return super switch this throw true try typeof var void while with yield`.split(/\s+/),
)
const ASCII_NAME = /^[A-Za-z_$][\w$]*$/
/** The letters that both JavaScript and the original gron take in a name. As a literal it would slow every start. */
const UNICODE_NAME = String.raw`^(?:(?=\p{ID_Start})[\p{Lu}\p{Ll}\p{Lm}\p{Lo}]|[_$]|(?!^)[\p{Mn}\p{Mc}\p{Nd}])+$`
let unicodeName: RegExp | undefined
const DOTTED_KEY = /^(?!\d+$)[^\s.="[\]\\;\p{Cc}\p{Cs}]+$/u
const LINE_SEPARATOR = /[\u2028\u2029]/

/** `json.a[0]["x-y"] = 1;` */
const javascript: Notation = {
  root: 'json',
  child: (parent, key) => (typeof key === 'number' ? `${parent}[${key}]` : parent + accessorOf(key)),
  terminator: ';',
}

/** `a.0.x-y = 1`. A key that could be misread, such as `"404"` or `"a.b"`, is quoted. */
const dotted: Notation = {
  root: '.',
  child(parent, key) {
    const step = typeof key === 'number' || DOTTED_KEY.test(key) ? String(key) : quote(key)
    return parent === '.' ? step : `${parent}.${step}`
  },
  terminator: '',
}

export function notationFor(options: { dotted?: boolean }): Notation {
  return options.dotted ? dotted : javascript
}

/** What stands right of the `=`: a scalar, or an object or array without its entries. */
export function valueText(data: unknown, layout: Layout | undefined, colors: Palette): string {
  if (typeof data === 'string') return colors.string(quote(data))
  if (typeof data !== 'object' || data === null) return scalarText(data, layout, colors)
  return Array.isArray(data) ? '[]' : '{}'
}

/** Most documents repeat a few keys many times. */
const accessors = new Map<string, string>()

function accessorOf(key: string): string {
  let accessor = accessors.get(key)
  if (accessor === undefined) {
    accessor = isName(key) ? `.${key}` : `[${quote(key)}]`
    if (accessors.size < 1000) accessors.set(key, accessor)
  }
  return accessor
}

function isName(key: string): boolean {
  if (ASCII_NAME.test(key)) return !RESERVED.has(key)
  return /[^ -~]/.test(key) && (unicodeName ??= new RegExp(UNICODE_NAME, 'u')).test(key)
}

/** Editors and older JavaScript take U+2028 and U+2029 for line breaks. */
function quote(text: string): string {
  const json = quoteAsJson(text)
  return LINE_SEPARATOR.test(json) ? json.replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029') : json
}
