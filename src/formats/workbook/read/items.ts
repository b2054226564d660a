import { onceEach } from '../../../base/errors'
import { remember } from '../../../data/layout'
import type { Item, ReadOptions } from '../../format'
import { cellItems } from '../../table/row'
import { chooseSheets } from './choose-sheets'
import { findTable, type SheetTable } from './find-table'
import { mergeFiller } from './merges'
import { SheetRow } from './row'
import { endOf, type Sheet } from './sheet'

export async function* itemsOf(
  sheets: readonly Sheet[],
  options: ReadOptions,
  onTable?: (table: SheetTable) => void,
): AsyncGenerator<Item[]> {
  const warn = onceEach(message => options.warn(message, { file: options.file }))
  function warnOf({ doubt }: Sheet): void {
    if (doubt !== undefined) warn(doubt)
  }
  for (const sheet of await chooseSheets(sheets, options, warnOf)) {
    const table = await findTable(sheet, options)
    if (table) {
      onTable?.(table)
      if (table.headerRow) options.onHeader?.(table.headerRow)
      for await (const items of options.unit === 'cell' ? cellsOf(table) : rowsOf(table, options)) {
        warnOf(sheet)
        yield items
      }
    }
    warnOf(sheet)
  }
}

async function* cellsOf({ frame, from }: SheetTable): AsyncIterable<Item[]> {
  for await (const rows of frame.sheet.rows()) {
    yield rows.flatMap(row => (row.number >= from ? [...cellItems(new SheetRow(frame, row))] : []))
  }
}

async function* rowsOf(table: SheetTable, options: ReadOptions): AsyncIterable<Item[]> {
  const { frame, from } = table
  const layout = options.remember ? frame.header?.layout : undefined
  const fillMerged = mergeFiller(table)
  for await (const rows of frame.sheet.rows()) {
    const items: Item[] = []
    for (const stored of rows) {
      if (stored.number < from || endOf(stored) === 0) continue
      const row = new SheetRow(frame, fillMerged(stored))
      row.value = row.whole()
      if (layout) remember(row.value as object, layout)
      items.push(row)
    }
    yield items
  }
}
