import { OFFSETS, TEXT } from './memory'
import { byteAt, CR, LF, SPACE, TAB, textEnd } from './text'

const BLANKS = -1
const BLOCK = 64

/**
 * Finds the complete lines from `at`, and the first `most` fields of each. `separator` is -1 for runs of blanks.
 * For each line it notes its end, the next one's start and how many fields follow, then the start and end of each.
 * Gives the count.
 */
export function scanFields(at: i32, separator: i32, most: i32): i32 {
  const newline = i8x16.splat(<i8>LF)
  const first = i8x16.splat(<i8>(separator == BLANKS ? SPACE : separator))
  const second = i8x16.splat(<i8>(separator == BLANKS ? TAB : separator))
  const keepsEmpty = <i32>(separator != BLANKS)
  const limit = textEnd
  let out = OFFSETS
  let lines = 0
  while (at < limit) {
    let block = at
    let breaks = inline.always(matches(block, newline, newline))
    while (breaks == 0) breaks = inline.always(matches((block += BLOCK), newline, newline))
    const lineEnd = block + <i32>ctz(breaks)
    if (lineEnd >= limit) break
    const end = lineEnd - ((<i32>(lineEnd > at)) & (<i32>(byteAt(max(lineEnd - 1, 0)) == CR)))
    let count = 0
    let start = at
    for (block = at; count < most && block <= end; block += BLOCK) {
      // The end of the line is the last cut. A choice without a branch, which would be hard to predict.
      const last = select<u64>((<u64>1) << (end - block), 0, end - block < BLOCK)
      let cuts = (inline.always(matches(block, first, second)) & (last - 1)) | last
      for (; count < most && cuts != 0; cuts &= cuts - 1) {
        const cut = block + <i32>ctz(cuts)
        store<i32>(out + 8 * count, start, 12)
        store<i32>(out + 8 * count, cut, 16)
        count += (<i32>(cut > start)) | keepsEmpty
        start = cut + 1
      }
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

/** A bit for each of the 64 characters from `at` that is one of two. */
function matches(at: i32, first: v128, second: v128): u64 {
  const low = inline.always(matches16(at, first, second)) | (inline.always(matches16(at + 16, first, second)) << 16)
  const high =
    inline.always(matches16(at + 32, first, second)) | (inline.always(matches16(at + 48, first, second)) << 16)
  return (<u64>low) | ((<u64>high) << 32)
}

function matches16(at: i32, first: v128, second: v128): u32 {
  const bytes = v128.load(at, TEXT)
  return i8x16.bitmask(v128.or(i8x16.eq(bytes, first), i8x16.eq(bytes, second)))
}
