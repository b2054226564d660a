import { LOCAL_FORMATS } from './dates'

interface Mending {
  /** The names of the parts that it applies to. */
  parts: RegExp
  /** A part that lacks this needs no mending, which is quick to find out. */
  sign: string
  apply(xml: string): string
}

const MENDINGS: Mending[] = [
  { parts: /\.xml$/, sign: '&#', apply: xml => xml.replace(/&#(x[\da-f]+|\d+);/gi, asCodeUnits) },
  // Errors that are newer than SheetJS.
  { parts: /\.xml$/, sign: ' t="e"', apply: xml => xml.replace(/(<(?:\w+:)?c\b[^<>]*) t="e"/g, '$1 t="str"') },
  { parts: /\.xml$/, sign: ' t="d"', apply: unstyledDatesAsText },
  { parts: /styles\.xml$/, sign: 'numFmtId', apply: withoutLocalFormats },
  // OpenDocument has no _x0041_ escapes, though SheetJS writes control characters so.
  {
    parts: /^content\.xml$/,
    sign: '_x',
    apply: xml => xml.replace(/>[^<]+/g, text => text.replace(/_(?=x(?!00[01])[\da-f]{4}_)/gi, '_x005F_')),
  },
]

/** Rewrites what SheetJS would misread in one part of an archive. */
export function mend(name: string, part: Buffer): Buffer {
  const needed = MENDINGS.filter(({ parts, sign }) => parts.test(name) && part.includes(sign))
  if (needed.length === 0) return part
  return Buffer.from(
    needed.reduce((xml, { apply }) => apply(xml), part.toString('latin1')),
    'latin1',
  )
}

/** For references to characters such as emoji. */
function asCodeUnits(reference: string, number: string): string {
  const code = Number(`0${number}`)
  if (code <= 0xffff || code > 0x10ffff) return reference
  return String.fromCodePoint(code).replace(/[^]/g, unit => `&#${unit.charCodeAt(0)};`)
}

/** SheetJS makes a count of days of them, and without a style nothing would say that it is a date. */
function unstyledDatesAsText(xml: string): string {
  const cell = /(<(?:\w+:)?c\b(?![^<>]* s="[1-9])[^<>]*) t="d"([^<>]*>\s*<(?:\w+:)?v>)([^<]*)/g
  return xml.replace(cell, (_, before: string, after: string, date: string) => {
    return `${before} t="str"${after}${date.replace(/(?:T00:00:00)?(?:\.0+)?Z?$/, '')}`
  })
}

function withoutLocalFormats(xml: string): string {
  const defined = new Set(Array.from(xml.matchAll(/<(?:\w+:)?numFmt\b[^<>]*numFmtId="(\d+)"/g), ([, id]) => id))
  return xml.replace(/numFmtId="(\d+)"/g, (attribute, id: string) => {
    const common = defined.has(id) ? undefined : LOCAL_FORMATS.get(Number(id))
    return common ? `numFmtId="${common}"` : attribute
  })
}
