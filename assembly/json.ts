import { isDigit, isSpelled, MINUS, readDecimal, ZERO } from './decimal'
import { CAPACITY, NUMBERS, OFFSETS, QUERY, SEEN_KEYS, TEXT, VECTORS, WORDS } from './memory'
import { byteAt, CR, LF, QUOTE, SPACE, TAB, textEnd, unitAt } from './text'
import { wordNumber } from './words'

const PLUS = 43
const COMMA = 44
const POINT = 46
const SLASH = 47
const COLON = 58
const OPEN_BRACKET = 91
const BACKSLASH = 92
const CLOSE_BRACKET = 93
const OPEN_BRACE = 123
const CLOSE_BRACE = 125
// The first four letters of each word, as they lie in memory.
const TRUE = 0x65757274
const FALS = 0x736c6166
const NULL = 0x6c6c756e

// What a slot holds. src/formats/json/record-scanner.ts has the same list.
const MISSING = 0
const STRING = 1
const NUMBER = 2
const SPELLED_NUMBER = 3
const PART = 4
const OTHER = 5

// A record's flags.
const SPACED = 1
const NOT_AS_PRINTED = 2

/** Instead of an offset: the plain reader must look at this record. */
const REFUSED = -1
const NONE = -1
const MOST_NESTING = 64
const KEY_PLACES = 4096

// V8 loads a vector in one instruction, and takes four to make a constant one.
v128.store(VECTORS, i8x16.splat(<i8>QUOTE))
v128.store(VECTORS + 16, i8x16.splat(<i8>BACKSLASH))
v128.store(VECTORS + 32, i8x16.splat(<i8>(SPACE - 1)))

// The record being scanned.
let slots = 0
let numbers = 0
let flags = 0
let lines = 0
let spansLines = false
let hadEscape = false
/** How many more keys are checked for repeats. */
let keysLeft = 0
let recordNumber = 0

/**
 * Finds objects from `at`, up to the first that is incomplete, malformed or unusual: the elements of a list, or else
 * one on each line. For each it notes its start, its end, the line breaks before it and its flags, then for each of
 * `keys` slots what is there, and its start and end. Gives the count.
 *
 * `QUERY` has four numbers for each key: where its name is (as UTF-16), its length, the next key of the same object,
 * and the first key that is wanted inside it.
 */
export function scanRecords(at: i32, inList: bool, keys: i32, findsRepeats: bool): i32 {
  const size = 16 + 12 * keys
  spansLines = inList
  lines = 0
  numbers = NUMBERS
  let count = 0
  for (let out = OFFSETS; byteAt(at) == OPEN_BRACE && out + size < OFFSETS + 8 * CAPACITY; out += size) {
    slots = out + 16
    for (let key = 0; key < keys; key++) store<i32>(slots + 12 * key, MISSING)
    store<i32>(out, at)
    store<i32>(out, lines, 8)
    flags = findsRepeats ? 0 : NOT_AS_PRINTED
    keysLeft = KEY_PLACES / 2
    recordNumber++
    at = scanObject(at, keys > 0 ? 0 : NONE, 0)
    if (at == REFUSED) break
    store<i32>(out, at, 4)
    store<i32>(out, flags, 12)
    numbers += 8 * keys
    if (inList) {
      count++
      at = skipSpace(at)
      if (byteAt(at) != COMMA) break
      at = skipSpace(at + 1)
    } else {
      if (byteAt(at) == CR) at++
      if (at >= textEnd || byteAt(at++) != LF) break
      count++
      lines++
    }
  }
  return count
}

function skipSpace(at: i32): i32 {
  return byteAt(at) > SPACE ? at : skipSomeSpace(at)
}

function skipSomeSpace(at: i32): i32 {
  flags |= SPACED
  for (; at < textEnd; at++) {
    const code = byteAt(at)
    if (code == SPACE || code == TAB) continue
    if (!spansLines || (code != LF && code != CR)) break
    if (code == LF) lines++
  }
  return at
}

function scanObject(start: i32, firstKey: i32, depth: i32): i32 {
  let at = inline.always(skipSpace(start + 1))
  if (byteAt(at) == CLOSE_BRACE) return at + 1
  while (byteAt(at) == QUOTE) {
    const name = at + 1
    at = inline.always(scanString(at))
    if (at == REFUSED || hadEscape) break
    const length = at - 1 - name
    if (!(flags & NOT_AS_PRINTED) && mayRepeat(name, length, start)) flags |= NOT_AS_PRINTED
    let key = firstKey
    while (key != NONE && !(load<i32>(16 * key, QUERY + 4) == length && isNamed(key, name, length))) {
      key = load<i32>(16 * key, QUERY + 8)
    }
    at = inline.always(skipSpace(at))
    if (byteAt(at) != COLON) break
    at = inline.always(skipSpace(at + 1))
    if (key != NONE) at = scanWanted(at, key, depth)
    else at = byteAt(at) == QUOTE ? inline.always(scanString(at)) : scanValue(at, depth)
    if (at == REFUSED) break
    at = inline.always(skipSpace(at))
    if (byteAt(at) == CLOSE_BRACE) return at + 1
    if (byteAt(at) != COMMA) break
    at = inline.always(skipSpace(at + 1))
  }
  return REFUSED
}

function isNamed(key: i32, name: i32, length: i32): bool {
  const wanted = load<i32>(16 * key, QUERY)
  for (let at = 0; at < length; at++) if (unitAt(name + at) != <i32>load<u16>(wanted + 2 * at, QUERY)) return false
  return true
}

/** Goes by a hash of the key and of where its object starts, so it may see a repeat where there is none. */
function mayRepeat(name: i32, length: i32, object: i32): bool {
  if (keysLeft-- == 0) return true
  let hash: u32 = object
  for (let at = name; at < name + length; at++) hash = (hash + unitAt(at)) * 0x9e3779b1 + 1
  const entry = ((<u64>recordNumber) << 32) | hash
  for (let place = (hash * 0x9e3779b1) >> 20; ; place = (place + 1) % KEY_PLACES) {
    const found = load<u64>(8 * place, SEEN_KEYS)
    if (found == entry) return true
    if (<i32>(found >> 32) == recordNumber) continue
    store<u64>(8 * place, entry, SEEN_KEYS)
    return false
  }
}

function scanWanted(start: i32, key: i32, depth: i32): i32 {
  const slot = slots + 12 * key
  if (load<i32>(slot) != MISSING) return REFUSED
  const code = byteAt(start)
  const firstInner = load<i32>(16 * key, QUERY + 12)
  const isPart = code == OPEN_BRACE && firstInner != NONE
  const end = isPart ? scanObject(start, firstInner, depth + 1) : scanValue(start, depth)
  if (end == REFUSED) return end
  let kind = isPart ? PART : code == QUOTE && !hadEscape ? STRING : OTHER
  if (kind == STRING)
    store<u16>((numbers - NUMBERS) / 4 + 2 * key, inline.always(wordNumber(start + 1, end - 1)), WORDS)
  else if (code == MINUS || isDigit(code)) {
    const number = inline.always(readDecimal(start, end, POINT))
    store<f64>(numbers + 8 * key, number)
    if (!isNaN(number)) kind = isSpelled ? SPELLED_NUMBER : NUMBER
  }
  store<i32>(slot, kind)
  store<i32>(slot, start, 4)
  store<i32>(slot, end, 8)
  return end
}

function scanValue(at: i32, depth: i32): i32 {
  const code = byteAt(at)
  if (code == QUOTE) return scanString(at)
  if (code == MINUS || isDigit(code)) return scanNumber(at)
  if (depth > MOST_NESTING) return REFUSED
  if (code == OPEN_BRACE) return scanObject(at, NONE, depth + 1)
  if (code == OPEN_BRACKET) return scanArray(at, depth + 1)
  const word = load<i32>(at, TEXT)
  if (word == TRUE || word == NULL) return at + 4
  return word == FALS && byteAt(at + 4) == 0x65 ? at + 5 : REFUSED
}

function scanArray(start: i32, depth: i32): i32 {
  let at = skipSpace(start + 1)
  if (byteAt(at) == CLOSE_BRACKET) return at + 1
  while (true) {
    at = scanValue(at, depth)
    if (at == REFUSED) return at
    at = skipSpace(at)
    if (byteAt(at) != COMMA) return byteAt(at) == CLOSE_BRACKET ? at + 1 : REFUSED
    at = skipSpace(at + 1)
  }
}

function scanString(start: i32): i32 {
  hadEscape = false
  const at = inline.always(findSpecial(start + 1))
  return byteAt(at) == QUOTE ? at + 1 : scanEscapes(at)
}

/** The first quote, backslash or control character. */
function findSpecial(at: i32): i32 {
  while (true) {
    const bytes = v128.load(at, TEXT)
    const marks = v128.or(i8x16.eq(bytes, v128.load(VECTORS)), i8x16.eq(bytes, v128.load(VECTORS + 16)))
    const found = i8x16.bitmask(v128.or(marks, i8x16.le_u(bytes, v128.load(VECTORS + 32))))
    if (found != 0) return at + ctz(found)
    at += 16
  }
}

function scanEscapes(at: i32): i32 {
  hadEscape = true
  for (; byteAt(at) == BACKSLASH; at = findSpecial(at + 2)) {
    const code = byteAt(at + 1)
    if (code == 0x75) {
      for (let digit = at + 2; digit < at + 6; digit++) {
        if (!isDigit(byteAt(digit)) && <u32>((byteAt(digit) | 0x20) - 0x61) > 5) return REFUSED
      }
    }
    if (code == 0x75 || code == SLASH) flags |= NOT_AS_PRINTED
    else if (code != QUOTE && code != BACKSLASH && !isEscapeLetter(code)) return REFUSED
  }
  return byteAt(at) == QUOTE ? at + 1 : REFUSED
}

/** b, f, n, r or t. */
function isEscapeLetter(code: i32): bool {
  return code == 0x62 || code == 0x66 || code == 0x6e || code == 0x72 || code == 0x74
}

function scanNumber(at: i32): i32 {
  if (byteAt(at) == MINUS) at++
  at = byteAt(at) == ZERO ? at + 1 : scanDigits(at)
  if (at != REFUSED && byteAt(at) == POINT) at = scanDigits(at + 1)
  if (at == REFUSED || (byteAt(at) | 0x20) != 0x65) return at
  const sign = byteAt(at + 1)
  return scanDigits(sign == PLUS || sign == MINUS ? at + 2 : at + 1)
}

function scanDigits(start: i32): i32 {
  let at = start
  while (isDigit(byteAt(at))) at++
  return at > start ? at : REFUSED
}
