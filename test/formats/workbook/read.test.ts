import fs from 'node:fs'
import path from 'node:path'
import * as XLSX from '@e965/xlsx'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { isoText, shownBy } from '../../../src/formats/workbook/dates'
import { printed, project, sandbox } from '../../support/sandbox'
import { DATE, made, partsOf, read, TIME, zip } from './support'

const fixture = name => path.join(project, 'fixtures/workbooks', name)
const bytesOf = name => fs.readFileSync(fixture(name))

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

test('a new kind of error, and a character given by its number, are read as they are', async () => {
  const cells = '<c r="A2" t="e"><v>#SPILL!</v></c><c r="B2" t="inlineStr"><is><t>&#128512;&#xE9;ü</t></is></c>'
  const bytes = altered('openpyxl-vast.xlsx', 'xl/worksheets/sheet1.xml', xml =>
    xml.replace(/<c r="A2".*?(?=<\/row>)/, cells),
  )
  expect((await read(bytes))[0]).toEqual({ a: '#SPILL!', b: '😀éü' })
})

test('an HTML table named .xls', () => {
  const box = sandbox({
    't.xls': '<html><table><tr><th>id</th><th>n</th></tr><tr><td>007 &eacute;</td><td>1.5</td></tr></table>',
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
  ['m/d/yy', -18095, '1850-06-15'],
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
    bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/styles.xml') - 46 + 24)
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
  ])('%s', async (_, bytes, message) => {
    await expect(read(bytes())).rejects.toThrow(message)
  })

  test('a changed byte in an archive is noticed, or changes nothing', async () => {
    const original = await read(bytesOf('gnumeric.xlsx'))
    const contentLength = bytesOf('gnumeric.xlsx').indexOf('PK\x01\x02')
    await fc.assert(
      fc.asyncProperty(fc.nat(contentLength - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
        const bytes = bytesOf('gnumeric.xlsx')
        bytes[at] ^= bits
        try {
          expect(await read(bytes)).toEqual(original)
        } catch (error) {
          if (!(error instanceof DuhError)) throw error
        }
      }),
    )
  })
})

test.each([27, 31, 36, 50, 58])('the East Asian format %d is a date, in .xlsx and .xls', async id => {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([['day'], [{ t: 'n', v: 45292, z: 'd-mmm-yy' }]]))
  const archive = XLSX.CFB.read(XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }), { type: 'buffer' })
  const styles = Buffer.from(XLSX.CFB.find(archive, '/xl/styles.xml').content).toString()
  XLSX.CFB.utils.cfb_add(archive, '/xl/styles.xml', Buffer.from(styles.replace('numFmtId="15"', `numFmtId="${id}"`)))
  const xls = XLSX.write(book, { type: 'buffer', bookType: 'xls' })
  // An XF record: its type, length, font and then its format.
  xls[xls.indexOf(Buffer.from('e000140000000f00', 'hex')) + 6] = id
  for (const bytes of [xls, XLSX.CFB.write(archive, { fileType: 'zip', type: 'buffer' })]) {
    expect((await read(bytes))[0]).toEqual({ day: '2024-01-01' })
  }
})

test('an ISO date needs no style', async () => {
  const cells =
    '<c r="A2" t="d"><v>2024-01-01T00:00:00Z</v></c><c r="B2" s="0" t="d"><v>2024-01-01T09:30:00.000</v></c>'
  const bytes = altered('openpyxl-vast.xlsx', 'xl/worksheets/sheet1.xml', xml =>
    xml.replace(/<c r="A2".*?(?=<\/row>)/, cells),
  )
  expect((await read(bytes))[0]).toEqual({ a: '2024-01-01', b: '2024-01-01T09:30:00' })
})

const inline = text => `<c t="inlineStr"><is>${text}</is></c>`

test.each([
  ['references in lower case', '<row r="2"><c r="b2"><v>1</v></c></row>', 'B2=1'],
  ['no references', '<row/><row><c/><c><v>1</v></c></row>', 'B2=1'],
  ['a row that only its cells number', '<row><c r="B7"><v>1</v></c><c><v>2</v></c></row>', 'B7=1 C7=2'],
  [
    'rows out of order, and in two parts',
    '<row r="2"><c r="A2"><v>2</v></c></row><row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="B2"><v>3</v></c></row>',
    'A1=1 A2=2 B2=3',
  ],
  [
    'text, runs and a phonetic guide',
    `<row>${inline('<t>a</t><r><rPr/><t>b</t></r><rPh><t>c</t></rPh>')}</row>`,
    'A1="ab"',
  ],
  ['line breaks', `<row>${inline('<t>a\r\nb_x000D_\nc&#13;</t>')}</row>`, String.raw`A1="a\nb\r\nc\r"`],
  ['CDATA', `<row>${inline('<t><![CDATA[<&amp;>]]></t>')}</row>`, 'A1="<&amp;>"'],
  [
    'strict times',
    `<row><c t="d"><v>PT26H15M0.000S</v></c><c t="d" s="${TIME}"><v>01:34:00.00000000000000000</v></c></row>`,
    'A1="26:15:00" B1="01:34:00"',
  ],
  ['a number that is none', `<row><c s="${DATE}"><v>soon</v></c></row>`, 'A1="soon"'],
])('%s', (_, rows, cells) => {
  const { out, err } = sandbox().duh(['(cell, i, at) => `${at.cell}=${JSON.stringify(cell)}`'], {
    input: made({ S: { rows } }),
  })
  expect([out.trim().replaceAll('\n', ' '), err]).toEqual([cells, ''])
})

test('a style that has a fallback counts once', async () => {
  const parts = partsOf({ S: [['due'], [{ v: 45355, s: DATE }]] })
  const twice = '<mc:AlternateContent><mc:Choice>$&</mc:Choice><mc:Fallback>$&</mc:Fallback></mc:AlternateContent>'
  parts['xl/book-styles.xml'] = parts['xl/book-styles.xml'].replace(/<xf [^>]*>/, twice)
  expect(await read(zip(parts))).toEqual([{ due: '2024-03-04' }])
})

test('a format may take the id of a built-in one', async () => {
  const parts = partsOf({ S: [['due'], [45355]] })
  const defined = '<numFmts><numFmt numFmtId="0" formatCode="dd/mm/yyyy"/></numFmts><fonts'
  parts['xl/book-styles.xml'] = parts['xl/book-styles.xml'].replace('<fonts', defined)
  expect(await read(zip(parts))).toEqual([{ due: '2024-03-04' }])
})

test.each([
  [{ rows: '<row><c><v>1</v></c><c t="str"><f>A1</f></c></row>' }, '', /no stored value/],
  [[[{ f: '1' }]], '', /no stored value/],
  [[[1, { f: '""', v: '' }]], '', /^$/],
  [[[{ f: '1', v: 0 }]], '<calcPr fullCalcOnLoad="1"/>', /stale/],
  [[[1]], '<calcPr fullCalcOnLoad="1"/>', /^$/],
])('what is said of stored results %#', (sheet, after, warning) => {
  expect(sandbox().duh(['cell => cell'], { input: made({ S: sheet }, { after }) }).err).toMatch(warning)
})

test('a sheet of many chunks, whose last rows widen the table on both sides', () => {
  const rows = [
    [null, 'n', 'text'],
    ...Array.from({ length: 5000 }, (_, n) => [null, n, 'é€😀']),
    ['left', 1, 'x', 'right'],
  ]
  const inlined = partsOf({ S: rows })
  inlined['xl/sheet1.xml'] = inlined['xl/sheet1.xml'].replaceAll('t="s"><v>2</v>', 't="str"><v>é€😀</v>')
  const body = rows.slice(1).map(row => [...row, null].slice(0, 4).join())
  expect(sandbox({ 'b.xlsx': zip(inlined) }).duh(['b.xlsx'])).toEqual(
    printed(['column_1,n,text,column_4', ...body, ''].join('\n')),
  )
})

test('character references in HTML are read once', () => {
  const box = sandbox({
    't.xls': '<table><tr><td>a</td></tr><tr><td>O&#39;N &amp;lt; &lt;b&gt; &#x1F600; R&D; x&nbsp;y</td></tr></table>',
  })
  expect(box.duh(['row => row.a', 't.xls'])).toEqual(printed("O'N &lt; <b> 😀 R&D; x y\n"))
})
