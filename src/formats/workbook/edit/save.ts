import type { ByteEditOptions } from '../../format'
import { orDamaged } from '../errors'
import type { Book } from '../xlsx/book'
import { repack, type Replacements } from '../zip/pack'
import { cautionsOf, lockCaution } from './cautions'
import { changeFormulas, formulasReplaced } from './formulas'
import { patchOutline } from './outline'
import { RowPatcher } from './patch-rows'
import type { SheetPlan } from './plan'
import { prepareRecalculation, removeCalculationChain } from './recalculation'
import { DoesNotFit, refuseMoves, refuseRenames, settleMerges } from './refusals'
import { scrubStrings } from './scrub'
import { loadSheet, type SheetEdit } from './sheet-xml'
import { Styles } from './styles'
import { patchTable } from './tables'
import { verify } from './verify'

/** The workbook with these plans carried out. */
export async function editedBytes(book: Book, plans: readonly SheetPlan[], options: ByteEditOptions): Promise<Buffer> {
  const { file, warn, preview, isCopy } = options
  try {
    const edits: SheetEdit[] = []
    for (const plan of plans) edits.push(await editOf(book, plan))
    await refuseMoves(book, edits)
    const replacements: Replacements = new Map()
    const stale = await prepareRecalculation(book, edits, replacements)
    await patchParts(book, edits, replacements, options)
    const bytes = await repack(book.parts.archive, replacements)
    await verify(bytes, book, edits)
    for (const text of newTexts(plans)) options.onNewText?.(text)
    const onceWritten = preview ? [] : [stale, !isCopy && lockCaution(file)]
    for (const caution of [...(await cautionsOf(book, edits)), ...onceWritten]) if (caution) warn(caution, { file })
    return bytes
  } catch (error) {
    throw orDamaged(file, error)
  }
}

function* newTexts(plans: readonly SheetPlan[]): Iterable<string> {
  for (const { changes } of plans.flatMap(({ rows }) => [...rows.values()])) {
    for (const value of changes.values()) if (typeof value === 'string') yield value
  }
}

async function editOf(book: Book, plan: SheetPlan): Promise<SheetEdit> {
  // A sheet whose rows had to be sorted for reading is not one of the book's own.
  const sheet = book.sheets.find(each => each === plan.table.frame.sheet)
  if (sheet) return { sheet, plan, xml: await loadSheet(book, sheet) }
  const message = `the rows of the sheet ${JSON.stringify(plan.table.frame.sheet.name)} are stored out of order`
  throw new DoesNotFit(book.file, message, 'Save it again in a spreadsheet program first')
}

async function patchParts(
  book: Book,
  edits: readonly SheetEdit[],
  replacements: Replacements,
  options: ByteEditOptions,
): Promise<void> {
  const { parts, stylesPart } = book
  for (const edit of edits) {
    refuseRenames(book, edit)
    settleMerges(book, edit)
    for (const part of parts.related(edit.sheet.part, 'table')) {
      const xml = patchTable(book, edit, parts.document(part))
      if (xml !== undefined) replacements.set(part, [xml])
    }
  }
  const formulas = edits.map(changeFormulas)
  const replaced = formulas.flatMap(each => each.replaced)
  const slip = replaced.length > 0 && formulasReplaced(book.file, replaced)
  if (slip && options.isCopy) options.warn(slip.message, slip.at)
  else if (slip) options.refuse(slip)
  if (formulas.some(({ displaced }) => displaced)) removeCalculationChain(book, replacements)

  const styles = new Styles(book.styleSheet)
  let releasesStrings = false
  for (const [index, edit] of edits.entries()) {
    const patcher = new RowPatcher(book, edit, styles, formulas[index].rewritten)
    const [head, tail] = patchOutline(edit)
    replacements.set(edit.sheet.part, [head, ...patcher.patch(), tail])
    releasesStrings ||= patcher.releasesStrings
  }
  const styleSheet = styles.xml()
  if (stylesPart && styleSheet) replacements.set(stylesPart, [styleSheet])
  if (releasesStrings) await scrubStrings(book, replacements)
}
