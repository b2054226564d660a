import { isUtf8 } from 'node:buffer'
import { base64 } from '../../assembly/compiled.json'

type Address = 'BYTES' | 'CHUNK' | 'NUMBERS' | 'OFFSETS' | 'QUERY' | 'WIDE_TEXT' | 'WORDS'

/** What assembly/scanner.ts exports. Each function is described there. */
interface Exports extends Record<Address | 'CAPACITY' | 'QUERY_SIZE' | 'WORD_LIMIT', { value: number }> {
  memory: { buffer: SharedArrayBuffer }
  useText(length: number, wide: boolean): void
  decodeNarrow(size: number): number
  decodeWide(size: number): number
  sieveLines(start: number, end: number, length: number): number
  scanFields(at: number, separator: number, most: number, wanted: number): number
  scanRows(at: number, width: number, separator: number, quoting: boolean, wanted: number, mark: number): number
  scanRecords(at: number, inList: boolean, keys: number, findsRepeats: boolean): number
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: Exports }
}

/** V8 answers at once for a string that it keeps at a byte a character. */
const WIDE = /[^\0-\xff]/

/**
 * Finds lines, fields, cells and JSON keys in a text, sixteen characters at a time. What a scan finds lies in `offsets`,
 * `numbers` and `words` until the next one, which may be another reader's.
 */
export class Scanner {
  readonly offsets: Int32Array
  readonly numbers: Float64Array
  /** Each is the number of a short text, the same wherever it comes again, or else 0. */
  readonly words: Uint16Array
  /** The most that it takes at a time. */
  readonly capacity: number
  /** Where `sieve` reads. */
  readonly chunk: Buffer
  private readonly bytes: Buffer
  private readonly narrowText: Buffer
  private readonly wideText: Buffer
  private readonly querySpace: Buffer
  private readonly knownWords: (string | undefined)[]
  private text: string | undefined
  private query: Uint8Array | undefined

  constructor(readonly wasm: Exports) {
    const { buffer } = wasm.memory
    this.capacity = wasm.CAPACITY.value
    this.offsets = new Int32Array(buffer, wasm.OFFSETS.value)
    this.numbers = new Float64Array(buffer, wasm.NUMBERS.value)
    this.words = new Uint16Array(buffer, wasm.WORDS.value)
    this.knownWords = this.wordTable()
    this.bytes = Buffer.from(buffer, wasm.BYTES.value, this.capacity)
    this.narrowText = Buffer.from(buffer, 0, this.capacity)
    this.chunk = Buffer.from(buffer, wasm.CHUNK.value, this.capacity)
    this.wideText = Buffer.from(buffer, wasm.WIDE_TEXT.value, 2 * this.capacity)
    this.querySpace = Buffer.from(buffer, wasm.QUERY.value, wasm.QUERY_SIZE.value)
  }

  /** Makes this the text to scan. False if it is too long. */
  load(text: string): boolean {
    if (text === this.text) return true
    if (text.length > this.capacity) return false
    const isWide = WIDE.test(text)
    if (isWide) this.wideText.write(text, 'utf16le')
    else this.narrowText.write(text, 'latin1')
    this.wasm.useText(text.length, isWide)
    this.text = text
    return true
  }

  /** Says what the next scan is to look for. False if that is too much. */
  ask(query: Uint8Array): boolean {
    if (query.length > this.querySpace.length) return false
    if (query !== this.query) this.querySpace.set(query)
    this.query = query
    return true
  }

  /** An empty place for each word's number. */
  wordTable(): (string | undefined)[] {
    return new Array<undefined>(this.wasm.WORD_LIMIT.value).fill(undefined)
  }

  /** As `text.slice`, for a stretch whose number is at `index` in `words`. */
  slice(text: string, start: number, end: number, index: number): string {
    const word = this.words[index]
    return word === 0 ? text.slice(start, end) : (this.knownWords[word] ??= interned(text.slice(start, end)))
  }

  /** Those of some whole lines that hold the `length` bytes that were asked for. They are valid until the next call. */
  sieve(lines: Buffer, length: number): Buffer {
    const { chunk } = this
    const isInPlace = lines.buffer === chunk.buffer
    if (!isInPlace) lines.copy(chunk)
    const start = isInPlace ? lines.byteOffset - chunk.byteOffset : 0
    this.text = undefined
    return this.wideText.subarray(0, this.wasm.sieveLines(start, start + lines.length, length))
  }

  /** Decodes UTF-8 several times faster than V8 does, and loads the text. Undefined unless every byte is valid. */
  decode(bytes: Buffer): string | undefined {
    const { wasm } = this
    if (!isUtf8(bytes)) return undefined
    bytes.copy(this.bytes)
    const narrowLength = wasm.decodeNarrow(bytes.length)
    const isWide = narrowLength === -1
    const length = isWide ? wasm.decodeWide(bytes.length) : narrowLength
    wasm.useText(length, isWide)
    this.text = isWide
      ? this.wideText.toString('utf16le', 0, 2 * length)
      : this.narrowText.toString('latin1', 0, length)
    return this.text
  }
}

/** V8 keeps one copy of each key. That holds on to no longer text, and is quick to compare and to look up. */
export function interned(text: string): string {
  const keys = Object.create(null) as Record<string, true>
  keys[text] = true
  return Object.keys(keys)[0]
}

let shared: Scanner | undefined | null = null

/** This thread's scanner. Undefined where there is no WebAssembly, no SIMD, or no address space for its memory. */
export function loadScanner(): Scanner | undefined {
  if (shared !== null) return shared
  try {
    shared = new Scanner(new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(base64, 'base64'))).exports)
  } catch {
    shared = undefined
  }
  return shared
}
