import { OFFSETS, WORDS } from './memory'
import { BLOCK, byteAt, CR, LF, matches, SPACE, TAB, textEnd } from './text'
import { wordNumber } from './words'

const BLANKS = -1

/**
 * Finds the complete lines from `at`, and the first `most` fields of each. `separator` is -1 for runs of blanks.
 * For each line it notes its end, the next one's start and how many fields follow, then the start and end of each.
 * A field whose bit is set in `wanted` gets a word's number, at half the index of its start. Gives the count.
 */
export function scanFields(at: i32, separator: i32, most: i32, wanted: i32): i32 {
  const newline = i8x16.splat(<i8>LF)
  const first = i8x16.splat(<i8>(separator == BLANKS ? SPACE : separator))
  const tab = i8x16.splat(<i8>TAB)
  const keepsEmpty = <i32>(separator != BLANKS)
  const limit = textEnd
  let out = OFFSETS
  let lines = 0
  while (at < limit) {
    let block = at
    let breaks = inline.always(matches(block, newline))
    while (breaks == 0) breaks = inline.always(matches((block += BLOCK), newline))
    const lineEnd = block + <i32>ctz(breaks)
    if (lineEnd >= limit) break
    const end = lineEnd - ((<i32>(lineEnd > at)) & (<i32>(byteAt(max(lineEnd - 1, 0)) == CR)))
    let count = 0
    let start = at
    for (block = at; count < most && block <= end; block += BLOCK) {
      // The end of the line is the last cut. A choice without a branch, which would be hard to predict.
      const last = select<u64>((<u64>1) << (end - block), 0, end - block < BLOCK)
      const tabs = keepsEmpty ? 0 : inline.always(matches(block, tab))
      let cuts = ((inline.always(matches(block, first)) | tabs) & (last - 1)) | last
      for (; count < most && cuts != 0; cuts &= cuts - 1) {
        const cut = block + <i32>ctz(cuts)
        store<i32>(out + 8 * count, start, 12)
        store<i32>(out + 8 * count, cut, 16)
        count += (<i32>(cut > start)) | keepsEmpty
        start = cut + 1
      }
    }
    for (let rest = wanted; rest != 0 && ctz(rest) < count; rest &= rest - 1) {
      const field = out + 12 + 8 * ctz(rest)
      const word = inline.always(wordNumber(load<i32>(field), load<i32>(field, 4)))
      store<u16>(2 * ((field - OFFSETS) >> 3), word, WORDS)
    }
    at = lineEnd + 1
    store<i32>(out, end)
    store<i32>(out, at, 4)
    store<i32>(out, count, 8)
    out += 12 + 8 * count
    lines++
  }
  return lines
}
