import { BUILT_IN_FORMATS, shownBy, type Shown } from '../dates'
import type { XmlElement } from '../xml/element'

/** The number formats that a workbook defines, by id. One may take the id of a built-in format. */
export function definedFormats(styleSheet: XmlElement | undefined): Map<number, string> {
  const formats = styleSheet?.all('numFmts', 'numFmt') ?? []
  return new Map(formats.map(format => [Number(format.attribute('numFmtId')), format.attribute('formatCode') ?? '']))
}

/** A style may be given twice, as a choice and its fallback. The pair counts as one. */
export function cellStyles(styleSheet: XmlElement | undefined): XmlElement[] {
  const listed = styleSheet?.child('cellXfs')?.children ?? []
  return listed.flatMap(element => element.subtree().findLast(({ name }) => name === 'xf') ?? [])
}

/** For each cell style, its number format. A built-in one is only right about what it shows. */
export function formatsOfStyles(styleSheet: XmlElement | undefined): string[] {
  const defined = definedFormats(styleSheet)
  return cellStyles(styleSheet).map(style => {
    const id = Number(style.attribute('numFmtId') ?? 0)
    return defined.get(id) ?? BUILT_IN_FORMATS.get(id) ?? 'General'
  })
}

export function shownByStyles(styleSheet: XmlElement | undefined): Shown[] {
  return formatsOfStyles(styleSheet).map(shownBy)
}
