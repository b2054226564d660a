import { PADDING, TEXT, WIDE_TEXT, WORD_KEYS, WORD_PLACES } from './memory'
import { isWide, LF } from './text'

/** Numbers run from 1 to one less than this. */
export const WORD_LIMIT: i32 = 1 << 12
const LONGEST = 16
const PLACE_BITS = 14

let count = 0

// Sixteen zeros, then sixteen bytes of ones, then sixteen of LF, which no word holds.
v128.store(PADDING + 16, i8x16.splat(-1))
v128.store(PADDING + 32, i8x16.splat(<i8>LF))

/**
 * A number that stands for this short text wherever it comes again, so that JavaScript makes its string only once.
 * 0 for a long text, and for any new one when the numbers have run out.
 */
export function wordNumber(start: i32, end: i32): i32 {
  if (end - start > LONGEST) return 0
  const beyond = v128.load(LONGEST - (end - start), PADDING)
  let low = v128.load(start, TEXT)
  let high = v128.load(PADDING)
  if (isWide) {
    const first = v128.load(2 * start, WIDE_TEXT)
    const second = v128.load(2 * start, WIDE_TEXT + 16)
    high = v128.andnot(i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8)), beyond)
    low = i8x16.shuffle(first, second, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30)
  }
  low = v128.bitselect(v128.load(PADDING + 32), low, beyond)
  const mixed = <u64>i64x2.extract_lane(low, 0) * 0x9e3779b97f4a7c15 + <u64>i64x2.extract_lane(low, 1)
  let place = <i32>(((mixed ^ (mixed >> 32)) * 0xd6e8feb86659fd93) >> (64 - PLACE_BITS))
  for (; ; place = (place + 1) & ((1 << PLACE_BITS) - 1)) {
    const known: i32 = load<u16>(2 * place, WORD_PLACES)
    if (known == 0) break
    const lowDiffers = v128.xor(low, v128.load(32 * known, WORD_KEYS))
    if (!v128.any_true(v128.or(lowDiffers, v128.xor(high, v128.load(32 * known, WORD_KEYS + 16))))) return known
  }
  if (count == WORD_LIMIT - 1) return 0
  store<u16>(2 * place, ++count, WORD_PLACES)
  v128.store(32 * count, low, WORD_KEYS)
  v128.store(32 * count, high, WORD_KEYS + 16)
  return count
}
