import { shownBy, type Shown } from '../dates'
import { cellStyles, definedFormats, formatsOfStyles } from '../xlsx/styles'
import { extending, inserting, newElement, rebuilt, spliced } from '../xml/change'
import type { XmlElement } from '../xml/element'

export const GENERAL = 0
const LAST_BUILT_IN_FORMAT = 163

/** A workbook's cell styles. Other cells share them, so none is ever changed: a variant is added at the end. */
export class Styles {
  private readonly old: XmlElement[]
  private readonly formats: string[]
  private readonly defined: Map<number, string>
  private readonly addedFormats: string[] = []
  private readonly addedStyles: string[] = []
  private readonly variants = new Map<string, number>()

  constructor(private readonly styleSheet: XmlElement | undefined) {
    this.old = cellStyles(styleSheet)
    this.formats = formatsOfStyles(styleSheet)
    this.defined = definedFormats(styleSheet)
  }

  shown(style: number): Shown {
    return shownBy(this.formats[style] ?? '')
  }

  isPercent(style: number): boolean {
    return this.formats[style]?.includes('%') ?? false
  }

  formatIdOf(style: number): number {
    return Number(this.old[style]?.attribute('numFmtId') ?? GENERAL)
  }

  /** One of the workbook's own styles with another number format. Undefined if it has no styles. */
  variant(style: number, format: number | string): number | undefined {
    const model = this.old[style] ?? this.old.at(0)
    if (!model) return undefined
    const numFmtId = typeof format === 'number' ? format : this.define(format, model.prefix)
    const key = `${style} ${numFmtId}`
    if (!this.variants.has(key)) {
      const xml = rebuilt(model, { numFmtId, applyNumberFormat: 1 }, model.inner)
      // An earlier edit may have added it.
      const known = this.old.findIndex(each => each.xml === xml)
      this.variants.set(key, known === -1 ? this.old.length + this.addedStyles.push(xml) - 1 : known)
    }
    return this.variants.get(key)
  }

  /** Undefined if nothing was added. */
  xml(): string | undefined {
    const { styleSheet, addedFormats, addedStyles } = this
    if (!styleSheet || addedStyles.length === 0) return undefined
    const splices = styleSheet.all('cellXfs').flatMap(list => extending(list, addedStyles))
    if (addedFormats.length > 0) {
      const list = styleSheet.child('numFmts')
      const created = newElement(`${styleSheet.prefix}numFmts`, { count: addedFormats.length }, addedFormats.join(''))
      splices.push(...(list ? extending(list, addedFormats) : [inserting(styleSheet.innerStart, created)]))
    }
    return spliced(styleSheet.source, splices)
  }

  private define(formatCode: string, prefix: string): number {
    for (const [id, code] of this.defined) if (code === formatCode) return id
    // Conditional formats define some too.
    const others = this.styleSheet?.all('dxfs', 'dxf', 'numFmt').map(each => Number(each.attribute('numFmtId'))) ?? []
    const numFmtId =
      [...this.defined.keys(), ...others].reduce((most, id) => (id > most ? id : most), LAST_BUILT_IN_FORMAT) + 1
    this.defined.set(numFmtId, formatCode)
    this.addedFormats.push(newElement(`${prefix}numFmt`, { numFmtId, formatCode }))
    return numFmtId
  }
}
