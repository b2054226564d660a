import { BYTES, PACKINGS, TEXT, WIDE_TEXT } from './memory'

export const TAB = 9
export const LF = 10
export const CR = 13
export const SPACE = 32
export const QUOTE = 34
/** How many characters `matches` looks at. */
export const BLOCK = 64

export let textEnd = 0
export let isWide = false

// For each mask of eight bytes, the places of those that are not in it.
for (let mask = 0; mask < 256; mask++) {
  for (let place = 0, to = 8 * mask; place < 8; place++) if (!((mask >> place) & 1)) store<u8>(to++, place, PACKINGS)
}

/** Call when a text has been written to `TEXT`, or if it is `wide` to `WIDE_TEXT`. */
export function useText(length: i32, wide: bool): void {
  textEnd = length
  isWide = wide
  const highest = i16x8.splat(0xff)
  for (let at = 0; wide && at < length; at += 16) {
    const low = i16x8.min_u(v128.load(2 * at, WIDE_TEXT), highest)
    const high = i16x8.min_u(v128.load(2 * at, WIDE_TEXT + 16), highest)
    v128.store(at, i8x16.narrow_i16x8_u(low, high), TEXT)
  }
  // Every search stops at LF, so none needs to look out for the end.
  store<u16>(length, LF, TEXT)
}

export function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT)
}

export function unitAt(at: i32): i32 {
  return isWide ? <i32>load<u16>(2 * at, WIDE_TEXT) : byteAt(at)
}

/** A bit for each of the 64 characters from `at` that is this one. */
export function matches(at: i32, code: v128): u64 {
  const low = inline.always(matches16(at, code)) | (inline.always(matches16(at + 16, code)) << 16)
  const high = inline.always(matches16(at + 32, code)) | (inline.always(matches16(at + 48, code)) << 16)
  return (<u64>low) | ((<u64>high) << 32)
}

function matches16(at: i32, code: v128): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at, TEXT), code))
}

/** Decodes valid UTF-8 from `BYTES` to `TEXT`. Gives the length, or -1 if a character is above 0xff. */
export function decodeNarrow(size: i32): i32 {
  const lastLead = i8x16.splat(<i8>0xc3)
  const beforeLeads = i8x16.splat(<i8>0xc1)
  const leadsBit = i8x16.splat(0x40)
  v128.store(size, i8x16.splat(0), BYTES)
  let from = 0
  let to = 0
  for (; from < size; from += 16) {
    const bytes = v128.load(from, BYTES)
    if (v128.any_true(i8x16.sub_sat_u(bytes, lastLead))) return -1
    // Of two bytes, the second is kept, with one bit from the first.
    const codes = v128.or(bytes, v128.and(i8x16.eq(v128.load(from, BYTES - 1), lastLead), leadsBit))
    const leads = i8x16.bitmask(i8x16.ge_u(bytes, beforeLeads))
    v128.store(to, i8x16.swizzle(codes, v128.load(8 * (leads & 0xff), PACKINGS)), TEXT)
    to += 8 - popcnt(leads & 0xff)
    v128.store(to, i8x16.swizzle(v128.shuffle<u64>(codes, codes, 1, 1), v128.load(8 * (leads >> 8), PACKINGS)), TEXT)
    to += 8 - popcnt(leads >> 8)
  }
  return to - (from - size)
}

/** Decodes valid UTF-8 from `BYTES` to `WIDE_TEXT`, and gives the length. */
export function decodeWide(size: i32): i32 {
  let from = 0
  let to = 0
  v128.store(size, i8x16.splat(0), BYTES)
  while (from < size) {
    const bytes = v128.load(from, BYTES)
    if (!v128.any_true(i8x16.sub_sat_u(bytes, i8x16.splat(<i8>0xdf)))) {
      // No character here has more than two bytes. A second byte is made the whole of it, and a first is left out.
      const before = v128.and(v128.load(from, BYTES - 1), i8x16.lt_s(bytes, i8x16.splat(0)))
      const low = v128.or(v128.andnot(bytes, v128.and(before, i8x16.splat(<i8>0x80))), i8x16.shl(before, 6))
      const high = v128.and(i8x16.shr_u(before, 2), i8x16.splat(7))
      const leads = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(<i8>0xc1)))
      to = inline.always(packWide(to, low, high, leads & 0xff))
      to = inline.always(
        packWide(to, v128.shuffle<u64>(low, low, 1, 1), v128.shuffle<u64>(high, high, 1, 1), leads >> 8),
      )
      from += 16
      continue
    }
    // A block may have ended inside a character.
    const isInside = (load<u8>(from, BYTES) & 0xc0) == 0x80
    from -= <i32>isInside
    const lead: i32 = load<u8>(from, BYTES)
    if (lead < 0x80) {
      v128.store(2 * to, i16x8.extend_low_i8x16_u(bytes), WIDE_TEXT)
      v128.store(2 * to, i16x8.extend_high_i8x16_u(bytes), WIDE_TEXT + 16)
      from += ctz(i8x16.bitmask(bytes))
      to += ctz(i8x16.bitmask(bytes))
      continue
    }
    let code = ((lead & 0x1f) << 6) | payloadAt(from + 1)
    from += 2
    if (lead >= 0xe0) code = ((code & 0x3ff) << 6) | payloadAt(from++)
    if (lead >= 0xf0) {
      code = ((code << 6) | payloadAt(from++)) - 0x10000
      store<u16>(2 * to++, 0xd800 | (code >> 10), WIDE_TEXT)
      code = 0xdc00 | (code & 0x3ff)
    }
    store<u16>(2 * to++, code, WIDE_TEXT)
  }
  return to - (from - size)
}

/** Stores eight units from their low and high bytes, but for those in `skipped`. */
function packWide(to: i32, low: v128, high: v128, skipped: i32): i32 {
  const places = v128.load(8 * skipped, PACKINGS)
  const lows = i8x16.swizzle(low, places)
  const highs = i8x16.swizzle(high, places)
  v128.store(2 * to, i8x16.shuffle(lows, highs, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23), WIDE_TEXT)
  return to + 8 - popcnt(skipped)
}

function payloadAt(at: i32): i32 {
  return load<u8>(at, BYTES) & 0x3f
}
