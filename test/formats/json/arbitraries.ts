import fc from 'fast-check'

const keys = fc.constantFrom(
  'a',
  'b',
  'c',
  '1',
  '20',
  '3',
  '__proto__',
  'x y',
  '//',
  'é"',
  '',
  'class',
  'a.b',
  '\u2028',
)
const strings = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('// no', '/*', '"]},', ':1.0,', '\\', ' = ;'),
)
const numbers = ['0', '-0', '7', '1.0', '4.50', '1e3', '1E-7', '1e400', '0.0000001', '0.1', '1e+21', '9007199254740993']

/** Any data that JSON holds. */
export const values = fc.letrec(tie => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constantFrom(null, true, false, 2n ** 64n), fc.integer({ min: -3, max: 3 }), strings),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(keys, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  ),
})).value

/** JSON text with odd numbers and keys, and `blank` between all its tokens. */
export function sources(blank, { repeatKeys = false, trailingCommas = false } = {}) {
  const padded = token => fc.tuple(blank, token, blank).map(parts => parts.join(''))
  const list = (open, entries, close) =>
    fc
      .tuple(entries, fc.boolean(), blank)
      .map(
        ([all, comma, end]) => open + all.join(',') + (trailingCommas && comma && all.length ? ',' : '') + end + close,
      )
  const fields = value => {
    const field = fc.tuple(keys, blank, blank, padded(value))
    const all = repeatKeys
      ? fc.array(field, { maxLength: 5 })
      : fc.uniqueArray(field, { maxLength: 4, selector: ([key]) => key })
    return all.map(found =>
      found.map(([key, before, after, text]) => `${before}${JSON.stringify(key)}${after}:${text}`),
    )
  }
  return fc.letrec(tie => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constantFrom(...numbers, 'true', 'null', '0.12345678901234567891'), strings.map(JSON.stringify)),
      tie('array'),
      list('{', fields(tie('value')), '}'),
    ),
    array: list('[', fc.array(padded(tie('value')), { maxLength: 4 }), ']'),
  }))
}

export const anyBlank = fc.constantFrom(
  '',
  '',
  ' ',
  '\n',
  '\n  ',
  '\r\n\t',
  '\n\n',
  '/* c, ] */',
  ' // "d\n',
  '\n// e\n\n',
)
export const compactSources = sources(fc.constant(''))
export const looseSources = sources(anyBlank, { repeatKeys: true, trailingCommas: true })

/** Text from `texts` with a few characters deleted, replaced or put in. */
export function damaged(texts) {
  const noise = fc.constantFrom('', '', ...'{}[]",:\\/*\n\0 e.-=;1')
  const damage = (text, [place, length, put]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + put + text.slice(at + length)
  }
  return fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(2), noise), { maxLength: 3 }))
    .map(([text, hits]) => hits.reduce(damage, text))
}
