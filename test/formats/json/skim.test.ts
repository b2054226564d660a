import fc from 'fast-check'
import { json } from '../../../src/formats/json/json'
import { ndjson } from '../../../src/formats/json/ndjson'
import { stringify } from '../../../src/data/stringify'
import { damaged, sources } from './arbitraries'
import { read } from './drive'

const only = ['a', 'c', 'missing', 'x y']
const parts = sources(fc.constant('')).value

/** All that can be seen of an item by a function that reads `only`, or keeps the record. */
function seen(item) {
  if (item.fault) return [item.fault.at, item.fault.message]
  const whole = item.compactText?.() ?? stringify(item.whole?.() ?? item.value, { layout: item.layout })
  return [item.line, whole, only.map(key => stringify(item.value?.[key]))]
}

test('reading only some keys gives the same values and faults as reading all', () => {
  const records = fc
    .tuple(parts, parts, parts, fc.constantFrom('', ' '))
    .map(([a, b, c, space]) => `{"b":${space}${b},${space}"c":${c},"a":${a}}`)
  const inputs = records.chain(record =>
    fc.tuple(fc.constant(record), fc.array(fc.oneof(records, damaged(fc.constant(record))))),
  )
  const shapes = fc.constantFrom([ndjson, '', '\n'], [json, '', '\n'], [json, '[', ','])
  let skimmed = 0
  fc.assert(
    fc.property(inputs, shapes, ([usual, others], [format, opener, separator]) => {
      const text = opener + [...Array(205).fill(usual), ...others].join(separator)
      const items = read(format, text, { unit: 'record', only, remember: false })
      skimmed += items.filter(item => item.whole).length
      expect(items.slice(200).map(seen)).toEqual(
        read(format, text, { unit: 'record', remember: false }).slice(200).map(seen),
      )
    }),
  )
  expect(skimmed).toBeGreaterThan(100)
})
