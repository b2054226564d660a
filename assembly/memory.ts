// The scanner's memory has a fixed plan, and nothing is ever allocated.

/** The most characters, or bytes, that are scanned at a time. */
export const CAPACITY: i32 = 1 << 18
/** A search reads whole vectors, and so a little past the end. */
const MARGIN: i32 = 128

/** The text, a byte for each UTF-16 unit, with 0xff for all above that. It comes first, so an address is an offset. */
export const TEXT: i32 = 0
/** The same text as UTF-16, if it has a unit above 0xff. */
export const WIDE_TEXT: i32 = TEXT + CAPACITY + MARGIN
/** Input that is to be decoded. */
export const BYTES: i32 = WIDE_TEXT + 2 * CAPACITY + MARGIN
/** Input whose lines are to be sieved. */
export const CHUNK: i32 = BYTES + CAPACITY + MARGIN
/** What a scan is to look for. */
export const QUERY: i32 = CHUNK + CAPACITY + MARGIN
export const QUERY_SIZE: i32 = 1 << 15
/** What a scan found: 32-bit offsets, 64-bit numbers, and the 16-bit numbers of words. */
export const OFFSETS: i32 = QUERY + QUERY_SIZE
export const NUMBERS: i32 = OFFSETS + 20 * CAPACITY + MARGIN
export const WORDS: i32 = NUMBERS + 8 * CAPACITY + MARGIN
/** The words so far: a hash table of their numbers, and the characters of each. */
export const WORD_PLACES: i32 = WORDS + 5 * CAPACITY + MARGIN
export const WORD_KEYS: i32 = WORD_PLACES + (1 << 15)
export const SEEN_KEYS: i32 = WORD_KEYS + (1 << 17)
export const POWERS_OF_TEN: i32 = SEEN_KEYS + (1 << 15)
export const VECTORS: i32 = POWERS_OF_TEN + MARGIN
export const PADDING: i32 = VECTORS + MARGIN
export const PACKINGS: i32 = PADDING + MARGIN
