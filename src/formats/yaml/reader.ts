import { DuhError } from '../../base/errors'
import { positionOf } from '../../base/excerpt'
import type { Item, Reader, ReadOptions } from '../format'
import { placeIn, type Passage } from '../../edit/passage'
import { parseDocument, type YamlDocument } from './document'
import { isCollection } from './nodes'
import { Splitter } from './split'

export interface YamlItem extends Item {
  passage: Passage
  /** Undefined on a fault. */
  document?: YamlDocument
  /** The comments and empty documents before it. */
  preamble: string
}

/** Gives each document as soon as the next begins. Empty ones, as after a final `---`, are not items. */
export class YamlReader implements Reader {
  protected readonly splitter: Splitter
  protected preamble = ''

  constructor(private readonly readOptions: ReadOptions) {
    this.splitter = new Splitter(readOptions.file)
  }

  push(text: string): Item[] {
    return this.splitter.push(text).flatMap(passage => this.read(passage))
  }

  end(): Item[] {
    return this.splitter.end().flatMap(passage => this.read(passage))
  }

  protected read(passage: Passage): YamlItem[] {
    const { preamble } = this
    this.preamble = ''
    try {
      const document = parseDocument(passage)
      if (document) return [this.itemOf(document, passage, preamble)]
      this.preamble = preamble + passage.text
      return []
    } catch (fault) {
      if (!(fault instanceof DuhError)) throw fault
      return [{ value: undefined, line: passage.line, fault, passage, preamble }]
    }
  }

  private itemOf(document: YamlDocument, passage: Passage, preamble: string): YamlItem {
    return {
      value: document.value(this.readOptions.remember),
      line: placeIn(passage, document.top.start).line!,
      elementLines: () => linesOfEntries(document),
      get layout() {
        return document.notes()
      },
      passage,
      document,
      preamble,
    }
  }
}

function linesOfEntries({ top, passage }: YamlDocument): number[] {
  let { line } = passage
  let counted = 0
  return (isCollection(top) ? top.entries : []).map(({ node: { start } }) => {
    line += positionOf(passage.text.slice(counted, start), start - counted).line - 1
    counted = start
    return line
  })
}
