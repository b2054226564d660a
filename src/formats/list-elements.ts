import type { Editor, Format, Item, Reader } from './format'
import type { NamedFormat } from './formats'

export interface ListElement extends Item {
  /** The document that holds it. */
  list: Item
  position: number
  isLast: boolean
}

/** The same format, but where a document is a list, its elements are the records. */
export function withElementsAsRecords(row: NamedFormat): NamedFormat {
  async function load(): Promise<Format> {
    const format = await row.load()
    const { read, edit } = format
    return {
      ...format,
      read: read && (options => elementReader(read(options))),
      edit: edit && (async (output, options) => elementEditor(await edit(output, options))),
    }
  }
  return row.listsAreRecords ? row : { ...row, listsAreRecords: true, load }
}

export function isElement(item: Item): item is ListElement {
  return 'list' in item
}

function elementsOf(list: Item): Item[] {
  if (!Array.isArray(list.value)) return [list]
  const lines = list.elementLines?.()
  let layout: Item['layout'] | null = null
  return list.value.map((value: unknown, position, { length }): ListElement => ({
    value,
    line: lines?.[position] ?? list.line,
    inList: true,
    list,
    position,
    isLast: position === length - 1,
    get layout() {
      if (layout === null) layout = list.layout
      return layout?.children?.get(String(position))
    },
  }))
}

function elementReader(reader: Reader): Reader {
  return { push: text => reader.push(text).flatMap(elementsOf), end: () => reader.end().flatMap(elementsOf) }
}

function elementEditor(editor: Editor): Editor {
  /** The documents that have not gone back to the editor. An empty list has no element to bring it back. */
  const waiting: Item[] = []
  let results: unknown[] = []

  function noted(documents: Item[]): Item[] {
    for (const document of documents) waiting.push(document)
    return documents.flatMap(elementsOf)
  }

  function keepUpTo(document: Item | undefined): void {
    for (let next = waiting.shift(); next && next !== document; next = waiting.shift()) editor.keep(next)
  }

  function replace(item: Item, values: readonly unknown[]): void {
    for (const value of values) results.push(value)
    if (isElement(item) && !item.isLast) return
    keepUpTo(isElement(item) ? item.list : item)
    if (isElement(item)) editor.replace(item.list, [results])
    else editor.replace(item, results)
    results = []
  }

  /** A record stays in the document that it came from, and a new one joins that of the record before it. */
  function replaceAll(items: readonly Item[], values: readonly unknown[]): void {
    const homes = new Map(items.map(item => [item.value, isElement(item) ? item.list : item]))
    const documents = waiting.splice(0)
    const contents = new Map(documents.map((document): [Item, unknown[]] => [document, []]))
    let home = documents[0]
    for (const value of values) contents.get((home = homes.get(value) ?? home))?.push(value)
    for (const [document, content] of contents)
      if (document.fault) editor.keep(document)
      else editor.replace(document, Array.isArray(document.value) ? [content] : content)
  }

  return {
    push: text => noted(editor.push(text)),
    end: () => noted(editor.end()),
    keep(item) {
      if (isElement(item)) return replace(item, [item.value])
      keepUpTo(item)
      editor.keep(item)
    },
    replace,
    replaceAll,
    finish() {
      keepUpTo(undefined)
      editor.finish()
    },
  }
}
