import { isUtf8 } from 'node:buffer'
import * as XLSX from '@e965/xlsx'
import type * as Entities from 'entities'
import { readNumber, styleOfMark } from '../../csv/numbers'

/** Stands for `&` while SheetJS reads, since that knows only a few character references. It is no real character. */
const AMPERSAND = '\ufdd0'

/** Many web applications export an HTML table under the name `.xls`. Its numbers are found as in CSV. */
export function parseHtml(bytes: Buffer, parsing: XLSX.ParsingOptions): XLSX.WorkBook {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only HTML needs it
  const { decodeHTML } = require('entities') as typeof Entities
  const html = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').trimStart()
  const book = XLSX.read(html.replace(/&(?!nbsp;)(?=#?\w+;)/g, AMPERSAND), { ...parsing, type: 'string', raw: true })
  const style = styleOfMark('.')
  for (const cell of Object.values(book.Sheets).flatMap(sheet => sheet['!data']?.flat() ?? [])) {
    if (typeof cell?.v !== 'string') continue
    const text = cell.v.replace(new RegExp(`${AMPERSAND}(#?\\w+;)`, 'g'), (_, name) => decodeHTML(`&${name}`))
    const number = readNumber(text, style)
    Object.assign(cell, number === undefined ? { v: text } : { t: 'n', v: number })
  }
  return book
}
