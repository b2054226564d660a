import fs from 'node:fs'
import path from 'node:path'
import * as XLSX from '@e965/xlsx'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { isoText, shownBy } from '../../../src/formats/workbook/dates'
import { workbook } from '../../../src/formats/workbook/workbook'
import { printed, project, sandbox } from '../../support/sandbox'

const fixture = name => path.join(project, 'fixtures/workbooks', name)
const bytesOf = name => fs.readFileSync(fixture(name))
const read = bytes => [...workbook('xlsx').readBytes(bytes, { file: 't', unit: 'record', everySheet: true, warn() {} })]

/** A fixture with one of its parts rewritten. */
function altered(name, part, change) {
  const archive = XLSX.CFB.read(bytesOf(name), { type: 'buffer' })
  const { content } = XLSX.CFB.find(archive, `/${part}`)
  XLSX.CFB.utils.cfb_add(archive, `/${part}`, Buffer.from(change(Buffer.from(content).toString())))
  return XLSX.CFB.write(archive, { fileType: 'zip', type: 'buffer', compression: true })
}

const kinds = [1.5, 0, '007', 'Tür 東京 😀 <&>', 'a\nb', false, '#DIV/0!']
const times = ['2024-01-01', '2024-03-31T02:30:00', '09:30:00', '36:05:00']

test.each(['openpyxl.xlsx', 'openpyxl-1904.xlsx', 'gnumeric.xlsx', 'gnumeric.xls', 'gnumeric.ods'])(
  'every kind of cell in %s, in a zone whose clocks change',
  name => {
    const args = ['--sheet', 'kinds', '--to', 'json', 'rows => rows.map(row => row.value)']
    const { out } = sandbox().duh(args, { input: bytesOf(name), env: { TZ: 'Europe/Berlin' } })
    expect(JSON.parse(out)).toEqual([...kinds, ...times])
  },
)

test.each(['gnumeric.xlsx', 'gnumeric.xls', 'gnumeric.ods'])('a table away from A1, under a title, in %s', name => {
  const code = '(row, i, { row: at, cells }) => ({ ...row, at, item: cells.C })'
  expect(sandbox().duh(['--sheet', 'Report', code, fixture(name)])).toEqual({
    out: 'region,item,2024,at\nNorth,Bolt,1,5\nNorth,Nut,2,6\nSouth,Box,3,8\n',
    err: expect.stringContaining('"Sales by region"'),
    code: 0,
  })
})

test.each(['gnumeric.xls', 'gnumeric.ods'])('rows mode passes over empty and hidden sheets in %s', name => {
  const { out, err } = sandbox().duh(['rows => rows.length', fixture(name)])
  expect(out).toBe('11\n')
  expect(err).toMatch(/"Kinds", not "Lookup", "Report"/)
})

test('cell mode searches every sheet, and says which are hidden', () => {
  const code = '(cell, i, at) => /^(x|North)$/.test(cell) ? `${at.sheet}!${at.cell}` : null'
  const { out, err } = sandbox().duh([code, fixture('gnumeric.xls')])
  expect(out).toBe('Lookup!A2\nReport!B5\n')
  expect(err).toMatch(/hidden.*"Lookup"/)
})

test('a formula that was never worked out gets a warning', () => {
  expect(sandbox().duh(['--sheet', 'Report', fixture('openpyxl.xlsx')]).err).toContain('no stored value')
})

test('a sheet that declares every cell has only the ones it fills', () => {
  expect(sandbox().duh([fixture('openpyxl-vast.xlsx')])).toEqual(printed('a,b\n1,2\n'))
})

test('a new kind of error, and a character given by its number, are read as they are', () => {
  const cells = '<c r="A2" t="e"><v>#SPILL!</v></c><c r="B2" t="inlineStr"><is><t>&#128512;&#xE9;ü</t></is></c>'
  const bytes = altered('openpyxl-vast.xlsx', 'xl/worksheets/sheet1.xml', xml =>
    xml.replace(/<c r="A2".*?(?=<\/row>)/, cells),
  )
  expect(read(bytes)[0].value).toEqual({ a: '#SPILL!', b: '😀éü' })
})

test('an HTML table named .xls', () => {
  const box = sandbox({
    't.xls': '<html><table><tr><th>id</th><th>n</th></tr><tr><td>007 é</td><td>1.5</td></tr></table>',
  })
  expect(box.duh(['--to', 'ndjson', 't.xls'])).toEqual(printed('{"id":"007 é","n":1.5}\n'))
})

test.each([
  ['0.00', 1.5, undefined],
  ['#,##0 "days"', 3, undefined],
  ['0.0 m', 3, undefined],
  ['[Red]General', 3, undefined],
  ['[$-409]d-mmm-yy;@', 45292, '2024-01-01'],
  ['mmm', 45292.5, '2024-01-01T12:00:00'],
  ['m/d/yy', 59, '1900-02-28'],
  ['m/d/yy', 1e9, undefined],
  ['h:mm AM/PM', 0.75, '18:00:00'],
  ['h:mm', 45292.75, '2024-01-01T18:00:00'],
  ['mm:ss.0', 1.5 / 86_400, '00:00:01.500'],
  ['[h]:mm', -2, '-48:00:00'],
])('the format %s shows %d as %s', (format, serial, text) => {
  expect(isoText(serial, shownBy(format), false)).toBe(text)
})

describe('a workbook that cannot be read says why', () => {
  function declaring(size) {
    const bytes = bytesOf('openpyxl.xlsx')
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24)
    return bytes
  }
  function brokenRecord() {
    const bytes = bytesOf('gnumeric.xls')
    bytes[bytes.indexOf(Buffer.from('fd000a0007000000', 'hex')) + 2] = 45
    return bytes
  }
  function encrypted() {
    const container = XLSX.CFB.utils.cfb_new()
    for (const name of ['/EncryptionInfo', '/EncryptedPackage'])
      XLSX.CFB.utils.cfb_add(container, name, Buffer.alloc(64))
    return XLSX.CFB.write(container, { type: 'buffer' })
  }
  const repeat = xml =>
    xml.replace(
      '<table:table-row',
      '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="999">' +
        '<text:p>x</text:p></table:table-cell></table:table-row>$&',
    )

  test.each([
    ['cut short', () => bytesOf('openpyxl.xlsx').subarray(0, 3000), 'damaged'],
    ['an .xls cut short', () => bytesOf('gnumeric.xls').subarray(0, 3000), 'damaged'],
    ['an .xls with a record of the wrong length', brokenRecord, 'damaged'],
    ['text', () => Buffer.from('a,b\n1,2\n'), 'not a workbook'],
    ['encrypted', encrypted, 'password'],
    ['too large', () => declaring(2e9), '1 GB'],
    ['larger than it declares', () => declaring(10), '1 GB'],
    ['repeating a cell without end', () => altered('gnumeric.ods', 'content.xml', repeat), '1 GB'],
  ])('%s', (_, bytes, message) => {
    expect(() => read(bytes())).toThrow(message)
  })

  test('a changed byte in an archive is noticed, or changes nothing', () => {
    const values = bytes => read(bytes).map(item => item.value)
    const original = values(bytesOf('gnumeric.xlsx'))
    const contentLength = bytesOf('gnumeric.xlsx').indexOf('PK\x01\x02')
    fc.assert(
      fc.property(fc.nat(contentLength - 1), fc.integer({ min: 1, max: 255 }), (at, bits) => {
        const bytes = bytesOf('gnumeric.xlsx')
        bytes[at] ^= bits
        try {
          expect(values(bytes)).toEqual(original)
        } catch (error) {
          if (!(error instanceof DuhError)) throw error
        }
      }),
    )
  })
})

test.each([27, 31, 36, 50, 58])('the East Asian format %d is a date, in .xlsx and .xls', id => {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['day'], [{ t: 'n', v: 45292, z: 'd-mmm-yy' }]]))
  const archive = XLSX.CFB.read(XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }), { type: 'buffer' })
  const styles = Buffer.from(XLSX.CFB.find(archive, '/xl/styles.xml').content).toString()
  XLSX.CFB.utils.cfb_add(archive, '/xl/styles.xml', Buffer.from(styles.replace('numFmtId="15"', `numFmtId="${id}"`)))
  const xls = XLSX.write(book, { type: 'buffer', bookType: 'xls' })
  // An XF record: its type, length, font and then its format.
  xls[xls.indexOf(Buffer.from('e000140000000f00', 'hex')) + 6] = id
  for (const bytes of [xls, XLSX.CFB.write(archive, { fileType: 'zip', type: 'buffer' })]) {
    expect(read(bytes)[0].value).toEqual({ day: '2024-01-01' })
  }
})

test('an ISO date needs no style', () => {
  const cells =
    '<c r="A2" t="d"><v>2024-01-01T00:00:00Z</v></c><c r="B2" s="0" t="d"><v>2024-01-01T09:30:00.000</v></c>'
  const bytes = altered('openpyxl-vast.xlsx', 'xl/worksheets/sheet1.xml', xml =>
    xml.replace(/<c r="A2".*?(?=<\/row>)/, cells),
  )
  expect(read(bytes)[0].value).toEqual({ a: '2024-01-01', b: '2024-01-01T09:30:00' })
})
