import type { DuhError, Warn } from '../base/errors'
import type { Slip } from '../base/slips'
import type { Seekable } from '../io/byte-source'
import type { Output } from '../io/sink'
import type { KeyTree } from '../data/key-tree'
import type { Layout } from '../data/layout'
import type { Usage } from '../data/usage'
import type { Mentions } from '../edit/origins'
import type { Scanner } from '../scanner/scanner'

/**
 * What one value stands for. A record is a table's row, a JSON Lines value, a YAML document or an element of a
 * top-level JSON array. A table is never read by document: the caller gathers its records into an array.
 */
export type Unit = 'document' | 'record' | 'cell'

/** One value as it was read. A format adds whatever else it needs, and gets its own items back. */
export interface Item {
  /** The function may change this in place, so an editor compares results with the source, never with this. */
  value: unknown
  /** Where it starts, from 1. */
  line: number
  /** Set on a malformed record. The caller stops, or under `--skip-bad` reports it and goes on. */
  fault?: DuhError
  /** Undefined for ordinary data. Only read when it can matter, so it may be a getter that does the work. */
  readonly layout?: Layout
  /** It is an element of a list, and no document of its own. */
  inList?: boolean
  /** The line of each element, if the value is a list. */
  elementLines?(): number[]
  /** The records that were gathered into `value`, in their first order. */
  parts?: Parts
  /** Items that follow each other may share a block, from which the first can make any of the others again. */
  readonly block?: object
  later?(distance: number, value: unknown): Item
  /** The header of the table that it came from. */
  readonly columns?: readonly string[]
  /** `value` lacks what the function cannot observe, and the function does not change it. */
  readonly isPartial?: boolean
  /** The complete value, where `ReadOptions.only` left some of it out. */
  whole?(): unknown
  /** The complete value as JSON on one line, where the source makes that quick. */
  compactJson?(): string | undefined
  /** The text of its file, if that is one document. */
  source?: string
  /** The function's `context`: `base`, with what this item adds. */
  context?(base: object): object
}

export interface Parts {
  readonly length: number
  at(position: number): Item | undefined
  /** Finds a record that the function moved. */
  partOf(value: unknown): Item | undefined
}

/** An input's items, a chunk's worth at a time. */
export type Batches = AsyncIterable<readonly Item[]> | Iterable<readonly Item[]>

/** A place between two records, as plain data, from which a reader on another thread can carry on. */
export interface Checkpoint {
  /** Lines and table rows before this place. */
  lines: number
  rows: number
  /** All that the reader has detected. Readers with equal settings read the same text the same way. */
  settings: unknown
}

export interface TableOptions {
  separator?: string
  /** False under `--no-header`. */
  header?: boolean
  headerRow?: number
  /** Whether the lines of a CSV or TSV file that start with `#` are comments. Left out, that is guessed. */
  comments?: boolean
  decimal?: string
  strings?: boolean
  numbers?: boolean
  sheet?: string
  /** False under `--no-formula-guard`. */
  formulaGuard?: boolean
}

export interface ReadOptions extends TableOptions {
  /** For messages; `-` is standard input. */
  file: string
  unit: Unit
  warn: Warn
  /** False when none of the input's objects can reach the output, so nothing need be remembered on them. */
  remember: boolean
  /** The only keys (or positions, as text) of a record that the function reads. A reader may leave out the rest. */
  only?: readonly string[]
  /** For a format with `needsUsage`: how the function uses each document or record. */
  usage?: Usage
  /** Workbooks: every sheet rather than the first, unless `sheet` picks one. */
  everySheet?: boolean
  /** Nothing named this format, so an error may suggest `--from`. */
  guessed?: boolean
  dotted?: boolean
  /** Helps an editor to tell where a value came from. */
  mentions?(): Mentions | undefined
  resume?: Checkpoint
  /** Told of a table's header, as an item that has `columns`, even if no row follows. */
  onHeader?(header: Item): void
}

/** Takes decoded text, cut at any character, and gives back the items that it completes, in order. */
export interface Reader {
  /** How much input to push at a time, if less than a chunk: items that outlive a collection are costly to keep. */
  readonly batchBytes?: number
  push(text: string): Item[]
  end(): Item[]
  /** The input is long enough to be worth the scanner. From now on, a record need hold no more than `only`. */
  useScanner?(scanner: Scanner, only: KeyTree | undefined): void | Promise<void>
  /** The input has paused (`tail -f`): give up the items that were held back only to look ahead. */
  pause?(): Item[]
  /** Undefined inside a record, and while anything is still being detected. */
  checkpoint?(): Checkpoint | undefined
  /** At a checkpoint: counts lines and rows that another thread has read. */
  advance?(lines: number, rows: number): void
}

export interface WriteOptions extends TableOptions {
  /** By document, the formats that hold records (tables, JSON Lines) write an array as one record per element. */
  unit: 'document' | 'record'
  warn: Warn
  /** Ends each line. NUL ends only whole records. */
  eol: string
  indent?: number
  compact?: boolean
  raw?: boolean
  color?: boolean
  dotted?: boolean
  /** Helps to tell where a value came from. */
  mentions?(): Mentions | undefined
  /** The format that the user asked for, if any. It wins over the separator of the input. */
  to?: string
  /** The records come from a list in this same format. */
  fromList?: boolean
  /** The file of `-o`, whose name may pick a dialect of the format. */
  outputFile?: string
  /** The output is a file in this format, so several JSON records must form an array. */
  wholeFile?: boolean
  /** What `checkpoint` gave on another thread. */
  resume?: unknown
  /** A warning has named the text that arithmetic makes NaN of, so printing one needs no other. */
  isNaNExplained?(): boolean
}

export interface Writer {
  /** `origin` is the item, of any format, that the function made this value from. Never keeps `value` itself. */
  write(value: unknown, origin?: Item): void
  /** A short cut for an item, of any format, that is known to be unchanged. False if it has none for this item. */
  writeUnchanged?(item: Item): boolean
  /** A file that an editor wrote comes next, starting with `text`: write what must stand between it and earlier results. */
  beforeEdited?(text: string): void
  /** The same for all that will be written: a whole table's rows, in a new order. */
  writeAllUnchanged?(rows: Pick<Parts, 'length' | 'at'>): boolean
  /** The header of a table whose columns the function keeps, so that the header is written even if no row is. */
  sawColumns?(item: Item): void
  /** Each key so far has held a single value, and never a list or an object. */
  isFlat?(): boolean
  /** All records are known to have the same keys, and somebody waits: write what was held back to learn them. */
  settle?(): void
  /** Called once, also after a failure, so that earlier results come out. */
  end(): void
  /** Plain data from which a writer on another thread can carry on; undefined while anything is held back. */
  checkpoint?(): unknown
}

export interface EditOptions extends ReadOptions {
  /** The file's own line ending, for new lines. */
  eol: string
  /** Tables: every row is to end with `eol`, while line breaks inside cells stay as they are. */
  replacesEol?: boolean
  /** From `--indent`. */
  indent?: number
}

/** Takes the function's results. Every item that was read comes back once, in order, though perhaps after later ones were read. */
export interface ItemEditor {
  keep(item: Item): void
  /** No value drops the item, and several take its place. A value equal to the source changes no byte. */
  replace(item: Item, values: readonly unknown[]): void
  /** Instead of the two above: all the file's records at once, changed, dropped, added to or reordered. */
  replaceAll(items: readonly Item[], values: readonly unknown[]): void
}

/** A reader that also writes the text again with the smallest edit. What lies between items is the editor's to copy. */
export interface Editor extends Reader, ItemEditor {
  finish(): void
}

export interface Conversion {
  /** The name of the format that is written. */
  to: string
  toFile: boolean
  mentions(): Mentions | undefined
  warn(slip: Slip, kind: string): void
}

export interface ByteEditOptions extends ReadOptions {
  /** `--diff` or `--check`: nothing will be written. */
  preview?: boolean
  /** The result goes to another file, so the original loses nothing. */
  isCopy: boolean
  /** Throws, unless `--force` or a preview lets the slip through. */
  refuse(slip: Slip): void
  /** Sees each text that the file did not have in that place. */
  onNewText?(text: string): void
}

/** The editor of a format that is not text. */
export interface ByteEditor extends ItemEditor {
  readonly batches: Batches
  /** Writes the whole file: its old bytes, if nothing has changed. */
  finish(): Promise<void>
}

/** One difference between two versions of a file, in words. */
export interface Change {
  place: string
  before: string
  after: string
}

export interface Format {
  read?(options: ReadOptions): Reader
  /** For formats that are not text. */
  readBytes?(bytes: Seekable, options: ReadOptions): AsyncIterable<Item[]>
  write(output: Output, options: WriteOptions): Writer
  /** A format on the start-up path loads its editor only now. */
  edit?(output: Output, options: EditOptions): Editor | Promise<Editor>
  /** For a result that another format writes: its layout, with each spelling in its new place. Reports what is lost. */
  convert?(value: unknown, layout: Layout, conversion: Conversion): Layout | undefined
  /** For formats that are not text. Undefined if this file is of a kind that cannot be edited. */
  editBytes?(bytes: Seekable, output: Output, options: ByteEditOptions): Promise<ByteEditor | undefined>
  /** For formats that a diff of lines would say nothing about. `before` is undefined for a new file. Gives nothing if one is not in this format. */
  changes?(before: Seekable | undefined, after: Seekable, file: string): Promise<AsyncIterable<Change> | undefined>
  /** False sends a result to JSON when this format is only the default. Left out, it holds anything. */
  holds?(value: unknown, unit: WriteOptions['unit']): boolean
}
