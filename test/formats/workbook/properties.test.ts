import * as XLSX from '@e965/xlsx'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { workbook } from '../../../src/formats/workbook/workbook'
import { LongList } from '../../../src/formats/workbook/xml/long-list'
import { bytesSource } from '../../../src/io/byte-source'
import { BOLD, DATE, made, MONEY, partsOf, read, repairTriggers, tableXml, zip } from './support'

const cell = fc.oneof(
  fc.constant(null),
  fc.constantFrom('a', 'b c', ' ', 'x &amp; y', true, 0, -1.5, 7),
  fc.record({ v: fc.constantFrom(undefined, 45292, 0.5), s: fc.constantFrom(BOLD, DATE, MONEY) }),
)
const grid = (each, maxLength) => fc.array(fc.array(each, { maxLength: 5 }), { maxLength })

/** Edits in rows mode, without the command. */
async function edited(bytes, change, options = {}) {
  let result
  const output = { bytes: written => (result = written) }
  const settings = { file: 't', unit: 'record', warn() {}, refuse() {}, ...options }
  const editor = await workbook('xlsx').editBytes(bytesSource(bytes), output, settings)
  if (!editor) return undefined
  const items = []
  for await (const batch of editor.batches) items.push(...batch)
  editor.replaceAll(items, change(items.map(item => item.value)))
  await editor.finish()
  return result
}

test('the quick ways through a sheet read what the parser does', async () => {
  const respell = xml =>
    xml
      .replace(/<(\/?)(?=\w)/g, '<$1x:')
      .replace(/="([^"]*)"/g, " = '$1'")
      .replace(/<x:c /g, '\n<!-- <x:row> -->$&')
  const prefix = xml => xml.replace(/<(\/?)(?=\w)/g, '<$1x:')
  const formula = fc.record({ f: fc.constantFrom('1>2', ''), v: fc.constantFrom(undefined, 1, 'a', '') })
  const decimal = fc.tuple(fc.maxSafeNat(), fc.nat(18)).map(([digits, places]) => digits / 10 ** places)
  const inline = xml =>
    xml
      .replace(/t="str"><f>[^<]*<\/f><v>a<\/v>/g, 't="inlineStr"><is><t xml:space="preserve">a </t></is>')
      .replaceAll('<f></f>', '<f/>')
  const number = fc.oneof(
    decimal,
    fc.nat(1e6).map(cents => cents / 100),
  )
  await fc.assert(
    fc.asyncProperty(grid(fc.oneof(cell, formula, number), 8), fc.boolean(), async (rows, header) => {
      const parts = partsOf({ S: rows })
      const outcomes = []
      for (const spell of [String, respell, prefix]) {
        const warnings = []
        const bytes = zip(
          Object.fromEntries(
            Object.entries(parts).map(([name, xml]) => [
              name,
              /sheet1.xml$|Strings/.test(name) ? spell(inline(xml)) : xml,
            ]),
          ),
        )
        outcomes.push([await read(bytes, { header, warn: warning => warnings.push(warning) }), warnings])
      }
      expect(outcomes.slice(1)).toEqual([outcomes[0], outcomes[0]])
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  )
})

test('a long list is cut only between its children, wherever the chunks end', async () => {
  const children = [
    '<row/>',
    '<row r="1"><t><![CDATA[<row></sheetData>]]></t></row>',
    '<!-- <row> -->',
    '<row><rows/></row>',
  ]
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...children)), fc.integer({ min: 1, max: 40 }), async (chosen, size) => {
      const list = new LongList('sheetData', 'row')
      const xml = `<w><sheetData>${chosen.join('')}</sheetData><row>1</row></w>`
      const pieces = []
      for await (const piece of list.pieces(xml.match(new RegExp(`.{1,${size}}`, 'g')))) pieces.push(piece)
      const rest = pieces.map(piece => children.reduce((text, child) => text.replaceAll(child, ''), piece))
      expect([list.head, pieces.join(''), rest.join(''), list.tail]).toEqual([
        '<w><sheetData>',
        chosen.join(''),
        '',
        '</sheetData><row>1</row></w>',
      ])
    }),
  )
})

test('after any mix of edits, another reader finds the rows that were given', async () => {
  const value = fc.constantFrom('', 'new', '=A1', 5, 0.25, false)
  const step = fc.record({ kind: fc.nat(6), at: fc.nat(20), key: fc.constantFrom('a', 'b', 'c', 'd', 'e'), value })
  const steps = [
    (rows, { at, key, value }) =>
      rows.map((row, index) => (index === at % rows.length ? Object.assign(row, { [key]: value }) : row)),
    (rows, { at }) => rows.toSpliced(at % rows.length, 1),
    (rows, { at, key, value }) => rows.toSpliced(at % (rows.length + 1), 0, { id: 'added', [key]: value }),
    rows => rows.toReversed(),
    rows => rows.map(row => ({ ...row })),
    (rows, { key }) => rows.filter(row => delete row[key]),
    (rows, { key }) => rows.map(({ [key]: renamed, ...rest }) => ({ ...rest, [key + key]: renamed })),
  ]
  const filled = row => Object.fromEntries(Object.entries(row).filter(([, each]) => (each ?? '') !== ''))
  const plainCell = fc.constantFrom(null, 'x', 1, { s: BOLD }, { v: 2, s: MONEY })
  await fc.assert(
    fc.asyncProperty(grid(plainCell, 6), fc.array(step, { maxLength: 4 }), fc.nat(2), async (cells, chosen, margin) => {
      const body = cells.map((row, index) => (row.length > 0 ? [index, ...row.slice(0, 3)] : []))
      const rows = [['id', 'a', 'b', 'c'], ...body].map(row => [...Array(margin).fill(null), ...row])
      const before = `<cols><col min="1" max="3" width="9"/><col min="4" max="16384" width="5"/></cols>`
      let wanted
      const bytes = await edited(
        made({ S: { rows, before } }),
        old => (wanted = chosen.reduce((now, each) => steps[each.kind](now, each), old)),
        { headerRow: 1 },
      )
      expect(XLSX.utils.sheet_to_json(XLSX.read(bytes).Sheets.S).map(filled)).toEqual(wanted.map(filled))
      expect(repairTriggers(bytes)).toEqual([])
    }),
  )
})

describe('damage ends in a result or in a message, never in a crash', () => {
  const parts = partsOf({
    S: {
      rows: [
        ['a', 'b'],
        ['x', { v: 45292, s: DATE }],
        [{ f: 'B2', v: 1, attributes: 't="shared" ref="A3:B3" si="0"' }, true],
      ],
      before: '<dimension ref="A1:B3"/><cols><col min="1" max="2" width="9"/></cols>',
      after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>',
      related: { table: tableXml('A1:B3', ['a', 'b']) },
    },
  })
  const names = Object.keys(parts)
  const junk = fc.constantFrom(
    '',
    '<',
    '>',
    '"',
    '&#99999999;',
    '-1',
    '99999999999',
    'ZZZZZZZ',
    '<!--',
    '<![CDATA[',
    '<row>',
    '</c>',
    '\0',
    'PT1e9H',
  )
  const survives = async bytes => {
    for (const attempt of [
      () => read(bytes),
      () => read(bytes, { unit: 'cell' }),
      () => edited(bytes, rows => [...rows, { c: 1 }]),
    ])
      await attempt().catch(error => expect(error).toBeInstanceOf(DuhError))
  }

  test('in the XML', async () => {
    const name = fc.oneof(fc.constant('xl/sheet1.xml'), fc.constantFrom(...names))
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(name, fc.nat(), fc.boolean(), junk), { minLength: 1, maxLength: 3 }),
        async faults => {
          const damaged = { ...parts }
          for (const [part, at, inValue, text] of faults) {
            const places = [...damaged[part].matchAll(inValue ? /(?<=="[A-Z]*)[^"]*|(?<=<v>)[^<]*/g : /[^]{1,3}/g)]
            const { 0: old = '', index = 0 } = places[at % places.length] ?? {}
            damaged[part] = damaged[part].slice(0, index) + text + damaged[part].slice(index + old.length)
          }
          await survives(zip(damaged))
        },
      ),
    )
  })

  test('in the archive', async () => {
    const whole = zip(parts)
    const place = fc.oneof(
      fc.nat(whole.length - 1),
      fc.integer({ min: whole.indexOf('PK\x01\x02'), max: whole.length - 1 }),
    )
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 }), async faults => {
        const bytes = Buffer.from(whole)
        for (const [at, byte] of faults) bytes[at] = byte
        await survives(bytes)
      }),
    )
  })
})
