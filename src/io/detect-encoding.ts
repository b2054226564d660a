const byteOrderMarks: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

export interface Detected {
  /** `utf-8`, `utf-16le`, `utf-16be`, `windows-1252`, or a name for iconv-lite. */
  encoding: string
  /** The length of the byte-order mark. */
  markLength: number
}

export interface EncodingOptions {
  encoding?: string
  /** NUL ends lines, so it is no sign of UTF-16. */
  nulEndsLines?: boolean
}

export function startsWith(head: Uint8Array, bytes: readonly number[]): boolean {
  return bytes.every((byte, at) => head[at] === byte)
}

/** A byte-order mark wins over `--encoding`, which may be meant for the other files of a batch. */
export function detectEncoding(head: Uint8Array, { encoding, nulEndsLines }: EncodingOptions): Detected {
  const marked = byteOrderMarks.find(([, bytes]) => startsWith(head, bytes))
  if (marked) return { encoding: marked[0], markLength: marked[1].length }
  const guess = (): string | undefined => (nulEndsLines ? undefined : detectUtf16(head))
  if (encoding === undefined) return { encoding: guess() ?? 'utf-8', markLength: 0 }
  const name = encoding.toLowerCase().replace(/[^a-z0-9]/g, '')
  if (name === 'utf16' || name === 'ucs2') return { encoding: guess() ?? 'utf-16le', markLength: 0 }
  if (/^(windows|win|cp)?1252$/.test(name)) return { encoding: 'windows-1252', markLength: 0 }
  return { encoding: /^utf(8|16le|16be)$/.test(name) ? `utf-${name.slice(3)}` : encoding, markLength: 0 }
}

/** UTF-16, by its byte-order mark or by the NUL beside each ASCII character. */
export function detectUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const sample = head.subarray(0, 2048)
  if (startsWith(sample, [0xff, 0xfe])) return 'utf-16le'
  if (startsWith(sample, [0xfe, 0xff])) return 'utf-16be'
  if (sample.length < 4 || !sample.includes(0)) return undefined
  if (readsAsUtf16(sample, 0)) return 'utf-16le'
  return readsAsUtf16(sample, 1) ? 'utf-16be' : undefined
}

function readsAsUtf16(sample: Uint8Array, lowByte: 0 | 1): boolean {
  const units = sample.length >> 1
  let latin = 0
  let wideLineEnds = 0
  let narrowLineEnds = 0
  for (let at = 0; at < units * 2; at += 2) {
    const [low, high] = [sample[at + lowByte], sample[at + 1 - lowByte]]
    if (high === 0 && low < 0x20 && low !== 0x1b && (low < 9 || low > 13)) return false
    if (high === 0) latin++
    if (high === 0 && low === 10) wideLineEnds++
    else if (high === 10 || low === 10) narrowLineEnds++
  }
  // Text in another script has few Latin characters, but its line ends are two bytes wide.
  return latin > units * 0.7 || (wideLineEnds > narrowLineEnds * 2 && latin > units * 0.02 && latin > 1)
}
