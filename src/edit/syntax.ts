// What a format supplies to the editing engine. All new text is given with LF; the engine puts in the file's endings.
import type { Comments } from './comments'
import type { DraftMember, Notes, ValueDraft } from './draft'
import type { OriginDocument } from './origins'
import type { Passage } from './passage'
import type { Placed, Splice, TextSpan } from './text'

export interface FormatSyntax {
  /** For messages. */
  name: string
  comments: Comments
  /** The data of text that was just written, to check it. Throws a DuhError if it is malformed. */
  read(text: string): unknown
  /** The data as it would read back, such as numbers as text. Throws for what the format cannot hold. */
  accept?(data: unknown): unknown
  /** It has no Infinity, so none may be added. A new NaN is refused in any format. */
  finiteOnly?: boolean
  /** A value means the same wherever it stands, and keys can have any order. Only the changed value is read back. */
  contextFree?: boolean
}

export interface SourceDocument<Block extends SourceBlock = SourceBlock> {
  passage: Passage
  /** A fresh copy of the data. With `remember`, each object and array is tied to its notes, which then move with it. */
  value(remember?: boolean): unknown
  /** Its spellings, tags and order of keys, where the data cannot tell them. */
  notes?(): Notes | undefined
  /** Instead of `notes`, where they are costly: they are then worked out only for a value that may have moved. */
  origins?(data: unknown): OriginDocument
  /** Called anew for each attempt at the edit. */
  root(edit: EditAttempt<Block>): SourceValue
  /** The objects and arrays that may hold comments. One that moves is offered by `EditAttempt.carried`, or warned of. */
  blocks?(): Block[]
}

export interface SourceBlock extends TextSpan {
  value(): unknown
}

export interface CommentedText {
  text: string
  comments: Comments
}

/** One attempt at editing a document. */
export interface EditAttempt<Block extends SourceBlock = SourceBlock> extends CommentedText {
  eol: string
  /** An earlier attempt did not read back, so new text should take its safest form. */
  cautious: boolean
  /** The commented block of the source that holds just this data, so that it can be written as it stood. */
  carried(data: unknown): Block | undefined
}

/** A value in the source, together with its key. It is asked for nothing while its data is unchanged. */
export interface SourceValue {
  /** Of several entries with one key, the last gives the value and the others stay beside it. */
  key?: string
  /** Its position in a list of the text. Left out if it has no text but that of its entries, as with `a` in `a.b = 1`. */
  index?: number
  /** Names that list, in a format with several kinds, such as pairs and sections. */
  list?: string
  /** Its text depends on other parts of the document, or lies in several places: it is asked even when unchanged. */
  dependent?: boolean
  /** The text whose comments are lost if it is replaced. */
  spans(): TextSpan[]
  /** Takes an object or array apart, to become another of its kind under `key`. Undefined has it replaced. */
  open?(draft: ValueDraft, key: string | undefined): OpenValue | undefined
  /** Writes another value in its place. Undefined has the entry removed, and a new one added. */
  replace(draft: ValueDraft): Splice[] | undefined
  rename?(member: DraftMember): Splice[]
  /** The data of its own text after these splices, so that a bad splice costs only this value its formatting. */
  readAlone?(splices: Splice[]): unknown
}

export interface OpenValue {
  /** In the order of the source, one level deep. */
  entries: readonly SourceValue[]
  /** An array is written by repeating its key, so `add` and the entries get its elements. `accept` unwraps an array of one. */
  repeatsAreArrays?: boolean
  /** Changes which old entry each new one continues, for entries that are not data, such as YAML's `<<`. */
  adjust?(pairings: Pairing[]): Pairing[]
  /** The text of a new entry, as one item or several. An element has no key. */
  add(draft: ValueDraft, key: string | undefined): { text: string; list?: string }[]
  /** Hands the items to `arrangeLines`, `arrangeCommas` or `arrangeSections`. Undefined has the value replaced. */
  arrange(items: ListItem[]): ValuePatch | undefined
}

/** An entry of the result, and the index and data of the old entry that it continues. */
export interface Pairing {
  key?: string
  draft: ValueDraft
  from?: number
  before?: unknown
  /** Earlier entries with the same key. */
  repeats?: number[]
  /** Its place in the text, where it trades places with other entries of its key. */
  rank?: number
}

/** `rank` is where it sorts among the old items of its list. */
export type ListItem = Placed & { list?: string; rank?: number }

export interface ValuePatch {
  splices: Splice[]
  /** Those of lists that lie outside the value, which are passed on to the value around it. */
  items?: ListItem[]
}
