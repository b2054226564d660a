import { DuhError } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import { tooDeep } from '../../base/limits'
import type { Item, Reader, ReadOptions } from '../format'
import { entriesAt, valueText } from '../json/entries'
import { JsonItem } from '../json/item'
import { LineSplitter } from '../json/line-splitter'
import { Malformed } from '../json/syntax'
import { looksDotted, parseStatement, type Statement } from './statement'
import { GronTree } from './tree'

/** What `grep -C` prints between groups of lines. */
const GROUP_SEPARATOR = '--'

type GronReadOptions = Pick<ReadOptions, 'file' | 'unit' | 'remember' | 'dotted'>

/** Any line may add to any part of a document, so it is complete only when the next starts or the input ends. */
export class GronReader implements Reader {
  private readonly lines: LineSplitter
  private readonly items: Item[] = []
  private document: { tree: GronTree; line: number; hasRoot: boolean } | undefined
  private dotted: boolean | undefined

  constructor(private readonly options: GronReadOptions) {
    this.lines = new LineSplitter(options.file, 0, (text, start, end) => this.readLine(text.slice(start, end)))
    this.dotted = options.dotted || undefined
  }

  push(text: string): Item[] {
    this.lines.push(text)
    return this.items.splice(0)
  }

  end(): Item[] {
    this.lines.end()
    this.finishDocument()
    return this.items.splice(0)
  }

  private readLine(text: string): void {
    const trimmed = text.trim()
    if (trimmed === '' || trimmed === GROUP_SEPARATOR) return
    const dotted = this.dotted ?? looksDotted(trimmed)
    const statement = parseStatement(trimmed, dotted)
    if (!(statement instanceof Malformed)) this.dotted = dotted
    const problem = statement instanceof Malformed ? statement : this.apply(statement)
    if (!problem) return
    const { line } = this.lines
    const offset = text.indexOf(trimmed) + problem.offset
    const at = { file: this.options.file, line, column: offset + 1 }
    const fault = new DuhError(`invalid gron: ${problem.message}`, {
      at,
      details: excerpt(text, offset),
      hint: problem.hint,
    })
    this.items.push({ value: undefined, line, fault })
  }

  private apply(statement: Statement): Malformed | undefined {
    const isRoot = statement.path.length === 0
    if (isRoot && this.document?.hasRoot) this.finishDocument()
    // A dotted document needs no line for its root.
    this.document ??= { tree: new GronTree(), line: this.lines.line, hasRoot: this.dotted === true }
    this.document.hasRoot ||= isRoot
    return this.document.tree.assign(statement)
  }

  private finishDocument(): void {
    if (!this.document) return
    const { tree, line } = this.document
    const { file, unit, remember } = this.options
    this.document = undefined
    const json = tree.toJson()
    const sources =
      unit === 'record' && json.startsWith('[') ? entriesAt(json).map(entry => valueText(json, entry)) : [json]
    for (const source of sources) {
      const item = new JsonItem(source, line, 0)
      // Each line is within the limit, but a long path and a deep value may pass it together.
      if (item.parse(remember) instanceof Malformed) item.fault = tooDeep({ file, line })
      this.items.push(item)
    }
  }
}
