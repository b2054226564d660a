import { PREDEFINED } from '../../xml/escape'

const MARKUP = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));|<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->/g

/** The text that XML stands for. As in any parser, a line break that is written out is LF. */
export function unescapeXml(xml: string): string {
  if (!/[&<\r]/.test(xml)) return xml
  return xml.replace(/\r\n?/g, '\n').replace(MARKUP, (all, name?: string, number?: string, data?: string) => {
    if (number === undefined) return name ? PREDEFINED.get(name)! : (data ?? '')
    const code = Number(`0${number}`)
    return code <= 0x10ffff ? String.fromCodePoint(code) : all
  })
}

/** A workbook spells the characters that XML cannot hold as `_x0001_`. */
export function unescapeCodes(text: string): string {
  if (!text.includes('_x')) return text
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
}

/** Text that looks like a code keeps its meaning if its underscore is itself a code. */
export function escapeCodes(text: string): string {
  return text.replace(/_(?=x[\da-fA-F]{4})|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, asCode)
}

export function asCode(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`
}
