// The scanner, in AssemblyScript. The build compiles it to WebAssembly, and src/scanner loads it.
export { scanRows } from './csv'
export { scanFields } from './fields'
export { scanRecords } from './json'
export { BYTES, CAPACITY, CHUNK, NUMBERS, OFFSETS, QUERY, QUERY_SIZE, WIDE_TEXT, WORDS } from './memory'
export { sieveLines } from './sieve'
export { decodeNarrow, decodeWide, useText } from './text'
export { WORD_LIMIT } from './words'
