import type { Palette } from '../colors'
import { scalarText } from '../json/stringify'
import type { Layout } from '../layout'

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
const LINE_SEPARATORS = /[\u2028\u2029]/g

/** `json.a[0]["x-y"] = 1;` */
const javascript: Notation = {
  root: 'json',
  child: (parent, key) => parent + (typeof key === 'number' ? `[${key}]` : isName(key) ? `.${key}` : `[${quote(key)}]`),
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

function isName(key: string): boolean {
  if (ASCII_NAME.test(key)) return !RESERVED.has(key)
  return /[^ -~]/.test(key) && (unicodeName ??= new RegExp(UNICODE_NAME, 'u')).test(key)
}

/** Editors and older JavaScript take U+2028 and U+2029 for line breaks. */
function quote(text: string): string {
  return JSON.stringify(text).replace(LINE_SEPARATORS, found => `\\u${found.charCodeAt(0).toString(16)}`)
}
