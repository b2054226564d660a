import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { testNeeding } from '../../support/needs'
import { printed, project, sandbox } from '../../support/sandbox'
import { BOLD, DATE, edit, made, MONEY, partsOf, PERCENT, read, TIME, unzip, zip } from './support'

const fixture = name => fs.readFileSync(path.join(project, 'fixtures/workbooks', name))
const header = (...names) => names.map(v => ({ v, s: BOLD }))
const stock = [
  header('item', 'due', 'price'),
  ['bolt', { v: 45292, s: DATE }, { v: 2, s: MONEY }],
  ['nut', { v: 45293, s: DATE }, { v: 3, s: MONEY }],
]
const atCell = (address, value) => `(cell, i, at) => at.cell === "${address}" ? ${value} : null`

describe('what is not edited stays', () => {
  test('one cell changes, and no other byte of any part', () => {
    const bytes = made({ Stock: stock, Other: [['a'], [1]] })
    const { sheet, changed, err } = edit(bytes, [
      '--sheet',
      'Stock',
      'row => { if (row.item === "nut") row.price = 4.5 }',
    ])
    expect([changed, err]).toEqual([['xl/sheet1.xml'], ''])
    expect(sheet).toBe(unzip(bytes)['xl/sheet1.xml'].replace('<v>3</v></c></row>', '<v>4.5</v></c></row>'))
  })

  test('macros are copied as they are packed', () => {
    const macros = Array.from({ length: 3000 }, (_, index) => (index * index) % 97).join()
    const bytes = zip({ ...partsOf({ Stock: stock }), 'xl/vbaProject.bin': macros })
    const header = bytes.indexOf('xl/vbaProject.bin') - 30
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28)
    const packed = bytes.subarray(start, bytes.indexOf('PK\x01\x02'))
    const result = edit(bytes, 'row => { row.price++ }', 'b.xlsm')
    expect([result.parts['xl/vbaProject.bin'], packed.length > 100, result.bytes.includes(packed)]).toEqual([
      macros,
      true,
      true,
    ])
  })

  test.each([
    'row => row',
    'rows => rows.map(row => ({ ...row }))',
    'cell => cell',
    'row => { row.due = new Date(row.due) }',
  ])('%s writes nothing', code => {
    const bytes = made({ Stock: stock })
    expect(edit(bytes, code).bytes.equals(bytes)).toBe(true)
  })

  test('--strings does not turn the other numbers into text', () => {
    const { cells } = edit(made({ Stock: stock }), ['--strings', 'row => { row.item += row.price }'])
    expect([cells.A2.v, cells.C2.v]).toEqual(['bolt2', 2])
  })

  test('--numbers reads amounts in text, and only a changed one becomes a number', () => {
    const bytes = made({
      S: [
        ['12%', 'n'],
        ['1.234,50 €', 1],
        ['2.000', 2],
        ['N/A', 3],
      ],
    })
    const { cells } = edit(bytes, ['--numbers', 'row => { if (row.n === 2) row["12%"] += 1 }'])
    expect([1, 2, 3, 4].map(row => cells[`A${row}`].v)).toEqual(['12%', '1.234,50 €', 2001, 'N/A'])
  })

  test.each(['gnumeric.xlsx', 'openpyxl.xlsx', 'openpyxl-1904.xlsx'])(
    '%s reads back with only the change',
    async name => {
      const { bytes } = edit(fixture(name), [
        '--sheet',
        'Kinds',
        'row => { if (row.kind === "date") row.value = "1999-12-31" }',
      ])
      const old = await read(fixture(name))
      expect(await read(bytes)).toEqual(old.map(row => (row.kind === 'date' ? { ...row, value: '1999-12-31' } : row)))
    },
  )

  test('names with a prefix, rows and cells with no address, and UTF-16', async () => {
    const parts = partsOf({ S: [] })
    const text = value => `<x:c t='inlineStr'><x:is><x:t>${value}</x:t></x:is></x:c>`
    const rows = `<x:row>${text('a')}${text('b')}</x:row>\n<x:row/>\n<x:row><x:c/> <x:c><x:v>1</x:v></x:c></x:row>`
    const xml = `\ufeff<?xml version="1.0" encoding="UTF-16"?><x:worksheet xmlns:x="urn:x"><x:sheetData>${rows}</x:sheetData></x:worksheet>`
    const box = sandbox({ 'b.xlsx': zip({ ...parts, 'xl/sheet1.xml': Buffer.from(xml, 'utf16le') }) })
    expect(box.duh(['-i', 'row => { row.a = "é"; row.c = 2 }', 'b.xlsx'])).toEqual(printed(''))
    const sheet = unzip(box.bytes('b.xlsx'))['xl/sheet1.xml']
    expect(sheet).toMatch(
      /UTF-8.*\n<x:row\/>\n<x:row r="3"><x:c r="A3" t="inlineStr"><x:is><x:t>é<.*<x:c r="C3"><x:v>2</,
    )
  })
})

describe('a changed cell', () => {
  test.each([
    ['B2', '"2025-03-04"', `<c r="B2" s="${DATE}"><v>45720</v></c>`],
    ['B2', '"2025-03-04 18:00"', `<c r="B2" s="${DATE}"><v>45720.75</v></c>`],
    ['B2', 'new Date("2025-03-04")', `<c r="B2" s="${DATE}"><v>45720</v></c>`],
    ['B2', '"2025-02-30"', `<c r="B2" s="${DATE}" t="inlineStr"><is><t>2025-02-30</t></is></c>`],
    ['B2', '"1850-01-01"', `<c r="B2" s="${DATE}" t="inlineStr"><is><t>1850-01-01</t></is></c>`],
    ['A2', '"2025-03-04"', '<c r="A2" t="inlineStr"><is><t>2025-03-04</t></is></c>'],
    ['C2', '"=1+1"', `<c r="C2" s="${MONEY}" t="inlineStr"><is><t>=1+1</t></is></c>`],
    ['C2', '""', `<c r="C2" s="${MONEY}"/>`],
    ['A2', '2n ** 60n', '<c r="A2" t="inlineStr"><is><t>1152921504606846976</t></is></c>'],
    ['A2', '" <\\r\\n\\x01_x0041_"', '<t xml:space="preserve"> &lt;&#13;\n_x0001__x005F_x0041_</t>'],
  ])('%s = %s', (address, value, xml) => {
    expect(edit(made({ Stock: stock }), atCell(address, value)).sheet).toContain(xml)
  })

  test.each([
    [atCell('C2', 'new Date("2025-03-04T18:00Z")')],
    ['row => { row.price = new Date("2025-03-04T18:00Z") }'],
    [['--no-header', '(row, i) => { if (i) row[2] = new Date("2025-03-04T18:00Z") }']],
  ])('a Date is a date in any cell: %j', args => {
    expect(edit(made({ Stock: stock }), args).cells.C2).toMatchObject({ v: 45720.75, w: '2025-03-04 18:00:00' })
  })

  test.each(['4 March 2025', '2025-03-04T18:00:00+02:00', '1850-01-01'])(
    'a date that becomes the text %s is warned of',
    text => {
      expect(edit(made({ Stock: stock }), `row => { row.due = "${text}" }`).err).toContain(
        'the date in Stock!B2 and 1 other cell became text',
      )
    },
  )

  test('a date counts from 1904 where the workbook does', () => {
    const bytes = made({ Stock: stock }, { before: '<workbookPr date1904="true"/>' })
    expect(edit(bytes, atCell('B2', '"1904-01-11"')).cells.B2.v).toBe(10)
  })

  test('a time, a boolean, and a number in a cell that showed a date', () => {
    const bytes = made({
      S: [
        ['t', 'b', 'year'],
        [{ v: 0.5, s: TIME }, 1, { v: 45292, s: DATE }],
      ],
    })
    const { cells } = edit(bytes, 'row => { row.t = "06:00"; row.b = false; row.year = +row.year.slice(0, 4) }')
    expect([cells.A2.v, cells.B2.v, cells.C2.w]).toEqual([0.25, false, '2024'])
  })

  test("one that was absent takes its row's style, or its column's, or is a date like the one above", () => {
    const rows = partsOf({ S: [['a', 'b', 'c'], [1, 1, { v: 45292, s: DATE }], [2], [3]] }, {})
    rows['xl/sheet1.xml'] = rows['xl/sheet1.xml']
      .replace('<sheetData>', `<cols><col min="2" max="2" style="${MONEY}"/></cols>$&`)
      .replace('<row r="3"', '$& spans="1:1"')
      .replace('<row r="4"', `$& s="${BOLD}" customFormat="1"`)
    const { sheet, cells } = edit(zip(rows), 'row => { row.b = 1; if (row.a === 2) row.c = "2024-01-02" }')
    expect(sheet).toMatch(new RegExp(`<row r="3">.*<c r="B3" s="${MONEY}">.*<c r="B4" s="${BOLD}">`))
    expect(cells.C3).toMatchObject({ v: 45293, z: 'm/d/yy' })
  })

  test('any text reads back as it was given', async () => {
    const texts = fc.sample(
      fc.string({
        unit: fc.oneof(fc.constantFrom(...'_xX0Aa&<>\r\n\t \0\x1f\ud800\uffff😀', '_x000D_', '_x0041')),
        minLength: 1,
      }),
    )
    const { bytes } = edit(
      made({ S: [['n', 'text']] }),
      `rows => ${JSON.stringify(texts)}.map((text, n) => ({ n, text }))`,
    )
    expect((await read(bytes)).map(row => row.text)).toEqual(texts)
  })

  test.each([
    ['row => { row.price = row.item * 2 }', /b\.xlsx:2: sheet "Stock": the result has NaN in column "price"/],
    ['row => { row.item = "x".repeat(40000) }', /32,767 characters/],
    ['row => row.item', /a row must be an object/],
    ['function* (cell) { yield 1; yield 2 }', /several results/],
    ['row => { row.cost *= 2 }', /"cost"/],
    ['line => line', /cell, row or rows/],
  ])('%s is refused', (code, message) => {
    expect(edit(made({ Stock: stock }), code)).toMatchObject({ code: 1, err: expect.stringMatching(message) })
  })
})

describe('new columns and rows', () => {
  const around = { before: '<dimension ref="A1:C3"/><cols><col min="3" max="3" width="20" customWidth="1"/></cols>' }

  test('a column goes at the right, and looks like its neighbour', () => {
    const { sheet, cells } = edit(
      made({ Stock: { rows: stock, ...around } }),
      '(row, i) => ({ tax: i ? "" : 1, ...row, copy: row.due })',
    )
    expect(sheet).toContain('<dimension ref="A1:E3"/><cols><col min="3" max="5" width="20" customWidth="1"/></cols>')
    expect(sheet).toMatch(new RegExp(`<c r="D1" s="${BOLD}".*<c r="D2" s="${MONEY}"><v>1<.*<c r="D3" s="${MONEY}"/>`))
    expect([cells.D1.v, cells.E2]).toEqual(['tax', expect.objectContaining({ v: 45292, z: 'm/d/yy' })])
  })

  test('a column of dates is wide enough to show them', () => {
    const { sheet } = edit(made({ Stock: stock }), 'row => { row.day = row.due; row.seen = new Date(1e12) }')
    expect(sheet).toContain(
      '<cols><col min="4" max="4" width="11" customWidth="1"/><col min="5" max="5" width="20" customWidth="1"/></cols><sheetData>',
    )
  })

  test.each([DATE, PERCENT])("but a number does not take the neighbour's format %d", s => {
    expect(edit(made({ S: [['a'], [{ v: 1, s }]] }), 'row => { row.b = 5 }').cells.B2.w).toBe('5')
  })

  test('a row goes at the end, looks like the one above, and comes under the same rules', () => {
    const after = '<autoFilter ref="A1:C3"/><conditionalFormatting sqref="C2:C3 A1"/>'
    const { sheet } = edit(
      made({ Stock: { rows: stock, ...around, after } }),
      'rows => { rows.push({ due: "2024-01-03" }) }',
    )
    expect(sheet).toContain(`<row r="4"><c r="B4" s="${DATE}"><v>45294</v></c><c r="C4" s="${MONEY}"/></row>`)
    expect(sheet).toMatch(/<dimension ref="A1:C4".*<autoFilter ref="A1:C4"\/><conditionalFormatting sqref="C2:C4 A1"/)
  })

  test('the first row does not look like the header', () => {
    expect(edit(made({ S: [header('a')] }), 'rows => [{ a: 1 }]').sheet).toContain(
      '<row r="2"><c r="A2"><v>1</v></c></row>',
    )
  })

  test.each([[[header('a', 'b')]], [[header('a', 'b'), [1, 2]]]])(
    'a new row neither drops nor reorders columns %#',
    async rows => {
      const { bytes } = edit(made({ S: rows }), 'rows => [...rows, { c: 3, d: 4, b: 5 }]')
      expect(JSON.stringify((await read(bytes)).at(-1))).toBe('{"a":"","b":5,"c":3,"d":4}')
    },
  )

  test('an empty workbook gets a header too', async () => {
    expect(await read(edit(made({ S: [] }), 'rows => [{ a: 1 }, { b: 2 }]').bytes)).toEqual([
      { a: 1, b: '' },
      { a: '', b: 2 },
    ])
  })
})

describe('rows and columns that move take their styles along', () => {
  const titled = {
    rows: [['Stock list'], [], ...stock, [], [{ v: 'pin', s: BOLD }, null, 1]],
    before: '<cols><col min="1" max="1" width="10"/><col min="2" max="3" width="20"/></cols>',
  }
  const moved = (...args) => edit(made({ Stock: titled }), ['--header-row', '3', ...args])
  const column = (cells, letter) => [1, 3, 4, 5, 6, 7, 8].map(row => cells[letter + row]?.v ?? '').join()

  test.each([
    ['row => row.item !== "bolt"', 'Stock list,item,nut,,pin,,', 'A6'],
    ['rows => sortBy(rows, "price")', 'Stock list,item,pin,bolt,,nut,', 'A4'],
    ['rows => sortBy(rows.map(row => ({ ...row })), "price")', 'Stock list,item,pin,bolt,,nut,', 'A4'],
    ['rows => [{ item: "new" }, ...rows]', 'Stock list,item,new,bolt,nut,,pin', 'A8'],
    [
      'function* (row) { yield row; if (row.item === "nut") yield { item: "2" } }',
      'Stock list,item,bolt,nut,2,,pin',
      'A8',
    ],
  ])('%s', (code, items, pin) => {
    const { cells, sheet } = moved(code)
    expect(column(cells, 'A')).toBe(items)
    expect(sheet).toContain(`<c r="${pin}" s="${BOLD}"`)
  })

  test('a dropped column leaves the title', () => {
    const { cells, sheet } = moved('row => { delete row.item }')
    expect([column(cells, 'A'), column(cells, 'C'), cells.A4.z]).toEqual([
      'Stock list,due,45292,45293,,,',
      ',,,,,,',
      'm/d/yy',
    ])
    expect(sheet).toContain('<cols><col min="1" max="2" width="20"/></cols>')
  })

  test('a renamed column stays where it is', () => {
    const { cells, sheet } = moved('row => { row.name = row.item; delete row.item }')
    expect([column(cells, 'A'), cells.D3]).toEqual(['Stock list,name,bolt,nut,,pin,', undefined])
    expect(sheet).toContain(`<c r="A3" s="${BOLD}"`)
  })

  test.each([[['({ item, due, price }) => ({ price, item })']], [['--no-header', 'row => [row[2], row[0]]']]])(
    '%j',
    args => {
      const { cells, sheet } = moved(...args)
      expect([column(cells, 'B'), cells.C4]).toEqual([',item,bolt,nut,,pin,', undefined])
      expect(sheet).toContain(`<c r="A4" s="${MONEY}"><v>2</v>`)
    },
  )

  test('cells that swap their values have not moved', () => {
    const { sheet } = edit(made({ S: [[{ v: 1, s: BOLD }, 2]] }), 'cell => 3 - cell')
    expect(sheet).toContain(`<c r="A1" s="${BOLD}"><v>2</v>`)
  })

  test('edited copies that look like other rows have not moved', () => {
    const bytes = made({ S: [['n'], [1], [2], [4]], Sums: [[{ f: 'SUM(S!A2:A4)', v: 7 }]] })
    expect(edit(bytes, 'rows => rows.map(row => ({ n: row.n * 2 }))').cells.A4.v).toBe(8)
  })
})

describe('the command', () => {
  test('says that -o in cell mode gives a list, not an edited copy', () => {
    const box = sandbox({ 'b.xlsx': made({ Stock: stock }) })
    const { code, err } = box.duh(['cell => cell === "nut" ? "pin" : cell', 'b.xlsx', '-o', 'c.xlsx'])
    expect([code, err]).toEqual([0, expect.stringContaining('lists its results in one column')])
    expect(box.duh(['(cell, i, at) => ({ at: at.cell, cell })', 'b.xlsx', '-o', 'd.xlsx']).err).toBe('')
  })

  test('does not flatten groups into one row', () => {
    const { code, err } = edit(made({ Stock: stock }), 'rows => groupBy(rows, "item")')
    expect([code, err]).toEqual([1, expect.stringContaining('replace the table with a single row')])
  })

  const box = () => sandbox({ 'b.xlsx': made({ 'In stock': stock }) })
  const code = 'row => { if (row.item === "nut") row.price = 4, row.note = "a\\nb" }'
  const diff = [`C3: 3 -> 4`, `D1: (empty) -> "note"`, `D3: (empty) -> "a\\nb"`]

  test('--diff lists the cells and --check names the file, and neither writes', () => {
    const { duh, bytes } = box()
    const before = bytes('b.xlsx')
    expect(duh(['--diff', code, 'b.xlsx']).out).toBe([1, 0, 2].map(at => `b.xlsx: 'In stock'!${diff[at]}\n`).join(''))
    expect(duh(['--check', code, 'b.xlsx'])).toMatchObject({ out: 'b.xlsx\n', code: 1 })
    expect(duh(['--check', 'row => { row.price *= 1 }', 'b.xlsx'])).toMatchObject({ out: '', code: 0 })
    expect(bytes('b.xlsx').equals(before)).toBe(true)
  })

  test('--confirm shows the cells, and undo brings the old bytes back', () => {
    const { duh, bytes } = box()
    const before = bytes('b.xlsx')
    expect(duh(['--confirm', code, 'b.xlsx'], { input: 'y\n' }).out).toContain(diff[0])
    expect(duh(['row => row.price', 'b.xlsx']).out).toBe('2\n4\n')
    duh(['undo'])
    expect(bytes('b.xlsx').equals(before)).toBe(true)
  })

  test.each([
    ['~$b.xlsx', 'Excel'],
    ['.~lock.b.xlsx#', 'LibreOffice'],
  ])('%s is warned of, and not read', (lock, program) => {
    const { duh, write } = box()
    write(lock, '\x04user')
    expect(duh(['-i', code, '.'])).toEqual({ out: '', err: expect.stringContaining(`${program} has it open`), code: 0 })
  })

  test.each([
    'row => { row.price++ }',
    'row => { row.price++; return row }',
    'rows => { for (const row of rows) row.price++ }',
  ])('-o with %s gives the edited copy', edit => {
    const { duh, bytes } = box()
    expect(duh([edit, 'b.xlsx', '-o', 'copy.xlsx'])).toEqual(printed(''))
    expect(duh(['-i', edit, 'b.xlsx'])).toEqual(printed(''))
    expect(bytes('copy.xlsx').equals(bytes('b.xlsx'))).toBe(true)
  })

  test.each([
    ['row => { delete row.due }', 'b.xlsx', 'item,price\nbolt,2\nnut,3\n', /only the values.*T!A1/],
    ['row => { row.price++; return { n: row.price } }', 'b.xlsx', 'n\n3\n4\n', /^$/],
    ['row => { row.due = 1 }', 'b.xlsx b.xlsx', `item,due,price\n${'bolt,1,2\nnut,1,3\n'.repeat(2)}`, /^$/],
    ['row => { row.due = 1 }', 'old.xlsx', 'item,due,price\nbolt,1,2\nnut,1,3\n', /^$/],
  ])('-o with %s on %s gives a new workbook', (edit, inputs, rows, warning) => {
    const { sh } = sandbox({ 'b.xlsx': made({ S: stock, T: [[{ f: 'S!C2', v: 2 }]] }) })
    const result = sh(
      `duh --sheet S --to xls b.xlsx > old.xlsx; duh --sheet S '${edit}' ${inputs} -o c.xlsx && duh c.xlsx`,
    )
    expect(result).toEqual({ out: rows, err: expect.stringMatching(warning), code: 0 })
  })

  test('the guards of every edit apply', () => {
    const bytes = made({ Stock: stock })
    expect(edit(bytes, 'row => { row.item += row.item.size }').err).toMatch(/has undefined in it: boltundefined/)
    expect(edit(bytes, 'row => row.price > 9 ? row : undefined')).toMatchObject({
      code: 1,
      err: expect.stringContaining('would empty'),
    })
  })

  test("a lock file that the shell's glob names is skipped", () => {
    const { sh, write } = box()
    write('~$b.xlsx', '\x04user')
    expect(sh("duh 'row => row.price' *.xlsx")).toEqual({
      out: '2\n3\n',
      err: expect.stringContaining('lock file'),
      code: 0,
    })
  })

  testNeeding('root')('root edits a read-only workbook with a warning, and it stays read-only', () => {
    expect(
      box().sh("chmod 444 b.xlsx; duh -i 'row => { row.price++ }' b.xlsx; duh 'row => row.price' b.xlsx; ls -l b.xlsx"),
    ).toEqual({
      out: expect.stringMatching(/^3\n4\n-r--r--r--/),
      err: expect.stringContaining('read-only'),
      code: 0,
    })
  })

  test('a workbook in gzip', () => {
    expect(box().sh(`gzip b.xlsx && duh -i '${code}' b.xlsx.gz && duh 'row => row.price' b.xlsx.gz`)).toEqual(
      printed('2\n4\n'),
    )
  })

  test.each([
    ['gnumeric.xls', 'b.xls'],
    ['gnumeric.ods', 'b.ods'],
    ['gnumeric.xls', 'b.xlsx'],
  ])('%s as %s is refused', (from, name) => {
    const result = sandbox({ [name]: fixture(from) }).duh(['-i', 'cell => 1', name])
    expect(result).toMatchObject({ code: 1, err: expect.stringMatching(/in place.*-o/s) })
  })

  test('row mode says when it changes unlike sheets, and does not empty one unasked', () => {
    const bytes = made({ Stock: stock, Notes: [['note'], ['hello']] })
    expect(edit(bytes, 'row => { row.seen = true }').err).toContain('changed the sheets "Stock", "Notes"')
    expect(edit(bytes, 'row => row.price > 2')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/no rows in "Notes".*--sheet/s),
    })
  })
})
