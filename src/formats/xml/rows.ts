import { DuhError } from '../../base/errors'
import { accessor, isRecord, type Fields } from '../../data/values'
import type { Editor, Item, Reader, ReadOptions } from '../format'
import { shapedForUse } from './lists'
import { isElementKey, ROW_NAME, TEXT } from './names'
import type { Element, XmlDocument } from './nodes'
import { occurrences } from './values'

/** Gives the children of the root as records. `parsed` gives the document that `whole` has read. */
export class RowReader<Whole extends Reader = Reader> implements Reader {
  protected document: Item | undefined

  constructor(
    protected readonly whole: Whole,
    protected readonly parsed: () => XmlDocument,
    protected readonly options: ReadOptions,
  ) {}

  push(text: string): Item[] {
    return this.whole.push(text)
  }

  end(): Item[] {
    const [document] = this.whole.end()
    this.document = document
    if (document.fault) return [document]
    const { root, text } = this.parsed()
    if (!root?.children.length) return []
    const names = [...new Set(root.children.map(child => child.name))]
    if (names.length > 1) throw unlikeRows(root, names, this.options.file)
    const fields = (document.value as Fields)[root.name] as Fields
    const values = shapedForUse(names[0], occurrences(fields[names[0]]), this.options)
    let line = 1
    let lineEnd = text.indexOf('\n')
    return root.children.map(({ start }, index) => {
      for (; lineEnd < start; line++) lineEnd = text.indexOf('\n', lineEnd + 1)
      return { value: values[index], line, inList: true }
    })
  }
}

/** Puts the results back into the root, and has the whole document edited. */
export class RowEditor extends RowReader<Editor> implements Editor {
  private readonly rows: unknown[] = []

  keep(item: Item): void {
    this.rows.push(item.value)
  }

  replace(_: unknown, values: readonly unknown[]): void {
    for (const value of values) this.rows.push(value)
  }

  replaceAll(items: unknown, values: readonly unknown[]): void {
    this.replace(items, values)
  }

  finish(): void {
    const document = this.document!
    if (document.fault) return this.whole.keep(document)
    const [name, root] = Object.entries(document.value as Fields).at(0) ?? []
    const fields = isRecord(root) ? root : { [TEXT]: root }
    const rowName = Object.keys(fields).find(isElementKey) ?? ROW_NAME
    const rows = { [rowName]: this.rows }
    this.whole.replace(document, [name ? { [name]: { ...fields, ...rows } } : this.rows.length > 0 ? rows : {}])
  }
}

function unlikeRows(root: Element, names: readonly string[], file: string): DuhError {
  const shown = names.slice(0, 6).join(', ') + (names.length > 6 ? ', ...' : '')
  return new DuhError(`the rows of XML are the children of its root, but those of <${root.name}> differ: ${shown}`, {
    at: { file },
    hint: `Name the list instead, as in: xml => xml${accessor(root.name)}${accessor(root.children.at(-1)!.name)}.map(...)`,
  })
}
