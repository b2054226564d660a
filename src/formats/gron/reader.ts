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

interface GronDocument {
  tree: GronTree
  line: number
  /** The paths that its lines have set, until one sets the root. */
  paths: Set<string> | undefined
}

/** Any line may add to any part of a document, so it is complete only when the next starts or the input ends. */
export class GronReader implements Reader {
  private readonly lines: LineSplitter
  private readonly items: Item[] = []
  private document: GronDocument | undefined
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
    if (this.startsDocument(statement)) this.finishDocument()
    const document = (this.document ??= { tree: new GronTree(), line: this.lines.line, paths: new Set() })
    if (statement.path.length === 0) document.paths = undefined
    else if (statement.path.at(-1) !== '__proto__') document.paths?.add(JSON.stringify(statement.path))
    return document.tree.assign(statement)
  }

  /** Where a filter has taken out the lines for the roots, the next document shows by setting a path again. */
  private startsDocument({ path }: Statement): boolean {
    const paths = this.document?.paths
    // A dotted document needs no line for its root, and sorting may have put that of the other notation last.
    if (path.length === 0) return !paths || this.dotted === true
    return paths?.has(JSON.stringify(path)) === true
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
