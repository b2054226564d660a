import type { Book } from '../xlsx/book'
import { inserting, newElement, replacing, setting, spliced } from '../xml/change'
import type { Replacements } from '../zip/pack'
import { FORMULA_TAG, type SheetEdit } from './sheet-xml'
import { isFromLibreOffice, removeStaleResults } from './stale-results'

/** The elements that the schema puts before `calcPr`, from `sheets` on. */
const BEFORE_CALCULATION = ['sheets', 'functionGroups', 'externalReferences', 'definedNames']

const KEPT =
  'the stored results of its formulas are stale until it is recalculated: Excel does that on opening, LibreOffice on Ctrl+Shift+F9'
const REMOVED =
  'the stored results of formulas that depend on the edit are stale, and read as empty until a spreadsheet program opens and saves it'

/** Gives the warning, if the workbook has formulas. Call it before the sheets are patched. */
export async function prepareRecalculation(
  book: Book,
  edits: readonly SheetEdit[],
  replacements: Replacements,
): Promise<string | undefined> {
  if (!(await hasFormulas(book, edits))) return undefined
  askToRecalculate(book, replacements)
  if (!isFromLibreOffice(book)) return KEPT
  await removeStaleResults(book, edits, replacements)
  return REMOVED
}

async function hasFormulas({ sheets, parts }: Book, edits: readonly SheetEdit[]): Promise<boolean> {
  if (edits.some(({ xml }) => xml.formulas.length > 0)) return true
  for (const { part } of sheets.filter(sheet => !edits.some(edit => edit.sheet === sheet))) {
    let seam = ''
    for await (const text of parts.texts(part)) {
      if (FORMULA_TAG.test(seam + text)) return true
      seam = text.slice(-40)
    }
  }
  return false
}

/** Without this, Excel would go on showing the stored results. */
function askToRecalculate({ main, mainPart }: Book, replacements: Replacements): void {
  const settings = main.child('calcPr')
  if (settings?.flag('fullCalcOnLoad')) return
  const previous = main.children.findLast(({ name }) => BEFORE_CALCULATION.includes(name))!
  const flag = { fullCalcOnLoad: 1 }
  const splice = settings ? setting(settings, flag) : inserting(previous.end, newElement(`${main.prefix}calcPr`, flag))
  replacements.set(mainPart, [spliced(main.source, [splice])])
}

/** Excel repairs a file whose chain lists a cell with no formula, and makes a new chain if there is none. */
export function removeCalculationChain({ parts, mainPart }: Book, replacements: Replacements): void {
  const links = parts.relationships(mainPart).filter(({ kind }) => kind === 'calcChain')
  if (links.length === 0) return
  const { source } = links[0].element
  replacements.set(parts.relationshipsPart(mainPart)!, [
    spliced(
      source,
      links.map(({ element }) => replacing(element, '')),
    ),
  ])
  for (const { part } of links) if (part) replacements.set(part, null)
  const typesPart = parts.part('[Content_Types].xml')
  if (!typesPart) return
  const types = parts.document(typesPart)
  const listed = types.all('Override').filter(type => /calcChain/.test(type.attribute('ContentType') ?? ''))
  replacements.set(typesPart, [
    spliced(
      types.source,
      listed.map(type => replacing(type, '')),
    ),
  ])
}
