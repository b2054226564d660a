import { DuhError } from '../../base/errors'
import type { Item, Reader, ReadOptions } from '../format'
import { remember } from '../../data/layout'
import type { Notes } from '../splice/draft'
import { placeIn, type Passage } from '../splice/fault'
import { parseDocument, type Document } from './document'
import type { Collection } from './nodes'
import { notesOf, searchableNotesOf } from './notes'
import { Splitter } from './split'
import { valueOf } from './values'

export interface YamlItem extends Item {
  passage: Passage
  /** Undefined on a fault. */
  document?: Document
  /** The comments and empty documents before it. */
  preamble: string
}

const NO_NOTES: Notes = {}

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

  private itemOf(document: Document, passage: Passage, preamble: string): YamlItem {
    const { root, tagged } = document
    const rememberNotes = (value: object, node: Collection): void => {
      // Without notes of its own, a container that moves would pick up the tags of its new place.
      const notes = notesOf(node) ?? (tagged ? NO_NOTES : undefined)
      if (notes) remember(value, notes)
    }
    const searchable = tagged ? searchableNotesOf(root) : undefined
    return {
      value: valueOf(root, this.readOptions.remember ? rememberNotes : undefined),
      line: placeIn(passage, root.start).line!,
      get layout() {
        return searchable ?? notesOf(root)
      },
      passage,
      document,
      preamble,
    }
  }
}
