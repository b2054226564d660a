import { referencesIn, shifted } from '../../../src/formats/workbook/edit/references'
import { areaText } from '../../../src/formats/workbook/address'
import { edit, made, partsOf, read, repairTriggers, tableXml, zip } from './support'

const plain = [
  ['item', 'qty'],
  ['bolt', 2],
  ['nut', 3],
  ['pin', 1],
]
const totals = [
  ['item', 'qty', 'twice'],
  ['bolt', 2, { v: 4, f: '$B2*2+B$2-B$2', attributes: 't="shared" ref="C2:C4" si="0"' }],
  ['nut', 3, { v: 6, f: '', attributes: 't="shared" si="0"' }],
  ['pin', 1, { v: 2, f: '', attributes: 't="shared" si="0"' }],
]
const atCell = (address, value) => `(cell, i, at) => at.cell === "${address}" ? ${value} : null`
const refused = message => ({ code: 1, err: expect.stringMatching(message) })
const chart = (range, cached = '') => ({ chart: `<chartSpace><c:f>${range}</c:f><c:v>${cached}</c:v></chartSpace>` })
const pivot = (ref, cached = '') => ({
  pivotCacheDefinition: `<pivotCacheDefinition><cacheSource><worksheetSource sheet="S" ref="${ref}"/></cacheSource><s v="${cached}"/></pivotCacheDefinition>`,
})

describe('formulas', () => {
  test('stay, and Excel is asked to work them out again', () => {
    const names = '<definedNames><definedName name="n">1</definedName></definedNames>'
    const { changed, parts, cells, err } = edit(
      made({ S: totals }, { after: `${names}<extLst/>` }),
      'row => { row.qty++ }',
    )
    expect([changed.sort(), cells.C3.v, err]).toEqual([
      ['xl/sheet1.xml', 'xl/workbook.xml'],
      6,
      expect.stringContaining('stale'),
    ])
    expect(parts['xl/workbook.xml']).toContain(`${names}<calcPr fullCalcOnLoad="1"/><extLst/>`)
  })

  test('on another sheet count too', () => {
    const bytes = made({ S: plain, T: [[{ f: 'S!B2', v: 2 }]] }, { after: '<calcPr calcId="1"/>' })
    expect(edit(bytes, atCell('B2', 5)).parts['xl/workbook.xml']).toContain('<calcPr calcId="1" fullCalcOnLoad="1"/>')
  })

  test('in a workbook that LibreOffice saved, lose the results that depend on the edit', async () => {
    const sums = [
      [
        { f: 'SUM(S!C:C)', v: 12 },
        { f: 'A1&amp;""', v: '12' },
        { f: 'S!B4', v: 1 },
        { f: 'rate', v: 9 },
      ],
    ]
    const { bytes, err } = edit(
      made({ S: totals, T: sums }, { before: '<fileVersion appName="Calc"/>' }),
      atCell('B3', 5),
    )
    expect((await read(bytes, { sheet: 'S' })).map(row => row.twice)).toEqual([4, '', 2])
    expect([await read(bytes, { sheet: 'T', unit: 'cell' }), err]).toEqual([[1], expect.stringContaining('stale')])
  })

  test('are not replaced unasked', () => {
    expect(edit(made({ S: totals }), 'row => { row.twice++ }')).toMatchObject(
      refused(/S!C2 holds the formula.*2 other formulas.*--force/s),
    )
  })

  test('--force gives the others a text of their own, if the replaced one held it', () => {
    const { sheet, parts } = edit(made({ S: totals }), ['--force', atCell('C2', 0)])
    expect(sheet).toMatch(/<c r="C2"><v>0<\/v>.*<f>\$B3\*2\+B\$2-B\$2<\/f>.*<f>\$B4\*2/)
    expect(JSON.stringify(parts)).not.toContain('calcChain')
  })

  test.each(['t="array" ref="A2:A3"', 't="dataTable" ref="A2:A3" r1="B1"'])(
    '%s covers cells that look like constants',
    attributes => {
      const bytes = made({ S: [['a'], [{ v: 1, f: 'B1:B2', attributes }], [2]] })
      expect(edit(bytes, atCell('A3', 0))).toMatchObject(refused(/A3 is part of the array formula in A2:A3/))
      expect(edit(bytes, ['--force', atCell('A3', 0)]).sheet).toContain(
        '<c r="A2"><v>1</v></c></row><row r="3"><c r="A3"><v>0</v>',
      )
    },
  )

  test('a new row does not overwrite one that shows nothing', () => {
    const bytes = made({ S: [...plain, [null, { f: '""', v: '' }]] })
    expect(edit(bytes, 'rows => { rows.push({ item: "x", qty: 1 }) }')).toMatchObject(refused(/B5 holds the formula/))
    expect(edit(bytes, 'rows => { rows.push({ item: "x" }) }').sheet).toMatch(/<c r="A5".*<c r="B5" t="str"><f>/)
  })

  test('are warned of if new rows fall outside their range, unless they are running totals', () => {
    const push = ['--sheet', 'S', 'rows => { rows.push({ item: "x" }) }']
    expect(edit(made({ S: plain, T: [[{ f: 'SUM(S!B2:B4)', v: 6 }]] }), push).err).toContain(
      'outside B2:B4, which the formula in T!A1',
    )
    expect(edit(made({ S: plain.with(3, ['pin', 1, { f: 'SUM(B$2:B4)', v: 6 }]) }), push).err).not.toContain('outside')
  })

  test('move with their column, if they point at nothing that moves', () => {
    const { sheet } = edit(made({ S: totals }), 'row => { delete row.twice }')
    expect(sheet).not.toContain('<f')
    const wide = [
      ['a', 'gap', 'b'],
      [1, 0, { v: 1, f: 'A2', attributes: 't="shared" ref="C2:C3" si="0"' }],
      [2, 0, totals[2][2]],
    ]
    expect(edit(made({ S: wide }), 'row => { delete row.gap }').sheet).toMatch(
      /<c r="B2"><f>A2<\/f>.*<c r="B3"><f>A3<\/f>/,
    )
  })

  test.each([
    ['SUM(A1:$B$2,C:C,3:4)', 'A1:B2 C1:C1048576 A3:XFD4', 'SUM(B2:$B$2,D:D,4:5)'],
    ["'It''s A1'!A1+Jan:Mar!b2+[1]S!C3", "It's A1!A1 Jan:Mar!B2 [1]S!C3", "'It''s A1'!B2+Jan:Mar!C3+[1]S!D4"],
    [
      'LOG10(A1)&"B2"&T[[#This Row],[C3]]&1E5&ZZZ1&Q1_total',
      'A1',
      'LOG10(B2)&"B2"&T[[#This Row],[C3]]&1E5&ZZZ1&Q1_total',
    ],
    ['OFFSET(A1,5,0)', 'A1:XFD1048576', 'OFFSET(B2,5,0)'],
  ])('the references in %s', (formula, named, copied) => {
    const texts = referencesIn(formula).map(({ sheets, area }) =>
      [sheets.join(':'), areaText(area)].filter(Boolean).join('!'),
    )
    expect([texts.join(' '), shifted(formula, 1, 1)]).toEqual([named, copied])
  })
})

describe('rows do not move from under', () => {
  const sort = 'rows => sortBy(rows, "qty")'
  const withSheet = more => made({ S: { rows: plain, ...more } })
  test.each([
    ['the formula in T!A1', made({ S: plain, T: [[{ f: 'SUM(s!B:B)', v: 6 }]] })],
    ['the formula in S!C2', made({ S: totals })],
    ['through INDIRECT', made({ S: plain, T: [[{ f: 'INDIRECT("S!B"&amp;2)', v: 2 }]] })],
    ['a chart', withSheet({ related: chart('S!$B$2:$B$4') })],
    ['a pivot table', made({ S: plain }, { related: pivot('A1:B4') })],
    ['the table "Stock"', withSheet({ related: { table: tableXml('A1:B4', ['item', 'qty']) } })],
    ['a merge on C3:D3', withSheet({ after: '<mergeCells><mergeCell ref="C3:D3"/></mergeCells>' })],
    ['the filter', withSheet({ after: '<autoFilter ref="A1:B4"/>' })],
    ['a conditional format', withSheet({ after: '<conditionalFormatting sqref="Z1 B3"/>' })],
    ['a link', withSheet({ after: '<hyperlinks><hyperlink ref="A2"/></hyperlinks>' })],
    [
      'a validation rule',
      made({
        S: plain,
        T: {
          rows: [],
          after:
            '<dataValidations><dataValidation sqref="A1"><formula1>S!A2:A4</formula1></dataValidation></dataValidations>',
        },
      }),
    ],
    ['a comment on A3', withSheet({ related: { comments: '<comments><comment ref="A3"/></comments>' } })],
    [
      'the picture',
      withSheet({
        related: { drawing: '<wsDr><oneCellAnchor><from><col>2</col><row>2</row></from><pic/></oneCellAnchor></wsDr>' },
      }),
    ],
    [
      'the name "rate"',
      made({ S: plain }, { after: '<definedNames><definedName name="rate">S!$B$3</definedName></definedNames>' }),
    ],
  ])('%s', (what, bytes) => {
    const { code, err } = edit(bytes, ['--force', '--sheet', 'S', sort])
    expect([code, err, err]).toEqual([1, expect.stringContaining(what), expect.stringContaining('-o FILE')])
  })

  test('but what points elsewhere does not stop them', () => {
    const S = {
      rows: plain,
      after: '<ignoredErrors><ignoredError sqref="A1:B4"/></ignoredErrors>',
      related: chart('T!A2:A4'),
    }
    const bytes = made({ S, T: [[{ f: 'S!A1&amp;S!B2&amp;B3', v: '' }]] })
    expect(edit(bytes, 'row => row.item !== "nut"').cells.A3.v).toBe('pin')
    expect(edit(bytes, 'row => { delete row.item }')).toMatchObject(refused(/columns of the sheet "S".*T!A1/))
    expect(edit(bytes, '({ item, qty }) => ({ item, count: qty })').cells.B1.v).toBe('count')
  })
})

describe('a table', () => {
  const bytes = made({ S: { rows: plain, related: { table: tableXml('A1:B4', ['item', 'qty']) } } })
  const withTotals = made({
    S: { rows: plain, related: { table: tableXml('A1:B4', ['item', 'qty'], 'totalsRowCount="1"', 'A1:B3') } },
  })

  test('grows with new rows and columns', () => {
    const { parts } = edit(bytes, 'rows => [...rows, { item: "x", "a\\nb": 1, 2025: 2 }]')
    expect(parts['xl/sheet1-table.xml']).toMatch(/ref="A1:D5" ><autoFilter ref="A1:D5"\/>.*name="a_x000A_b"/)
  })

  test('fills its calculated column down, which plain formulas are not', () => {
    const table = tableXml('A1:C4', ['item', 'qty', 'twice']).replace(
      'name="twice"/>',
      'name="twice"><calculatedColumnFormula>$B2*2+B$2-B$2</calculatedColumnFormula></tableColumn>',
    )
    const push = 'rows => { rows.push({ qty: 1 }, { qty: 2, twice: 0 }) }'
    const { sheet, cells, err } = edit(made({ S: { rows: totals, related: { table } } }), push)
    expect([cells.C6.v, cells.C6.f, err.includes('stays empty')]).toEqual([0, undefined, false])
    expect(sheet).toContain('<c r="C5"><f>$B5*2+B$2-B$2</f></c>')
    expect(edit(made({ S: totals }), push).err).toContain('S!C5 stays empty')
  })

  test('has only text in its totals row, with a warning', () => {
    const { parts, cells, err } = edit(withTotals, 'row => { row.n = 1 }')
    expect([cells.C3.v, cells.C4.v]).toEqual([1, '1'])
    expect(parts['xl/sheet1-table.xml']).toContain('name="n" totalsRowLabel="1"')
    expect(err).toContain('S!C4 is in the totals row')
  })

  test('keeps its totals row out of the filter, and the label in step', () => {
    const { parts } = edit(withTotals, 'row => { row.item += "!"; row.n = 1 }')
    expect(parts['xl/sheet1-table.xml']).toMatch(
      /ref="A1:C4".*<autoFilter ref="A1:C3"\/>.*name="item" totalsRowLabel="pin!"/,
    )
  })

  test.each(
    [
      [bytes, 'cell => String(cell).toUpperCase()', /A1 would change, but it names a column of the table "Stock"/],
      [bytes, '({ item, qty }) => ({ item, count: qty })', /B1 would change/],
      [bytes, 'row => { row.QTY = 1 }', /QTY/],
      [withTotals, 'rows => { rows.push({ item: "x" }) }', /totals row/],
      [
        made({ S: plain }, { related: pivot('A1:B4') }),
        '({ item, qty }) => ({ name: item, qty })',
        /field of a pivot table/,
      ],
    ].map(([book, code, message]) => [code, message, book]),
  )('refuses %s', (code, message, book) => {
    expect(edit(book, ['--force', code])).toMatchObject(refused(message))
  })
})

describe('a merge', () => {
  const rows = [
    ['region', 'n', 'note'],
    ['north', 1, 'wide'],
    [null, 2, 'x'],
  ]
  const bytes = made({
    S: { rows, after: '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="C2:D2"/></mergeCells>' },
  })

  test('gets its new label once', () => {
    const { cells } = edit(bytes, 'row => { row.region = row.region.toUpperCase() }')
    expect([cells.A2.v, cells.A3]).toEqual(['NORTH', undefined])
  })

  test.each([
    ['row => { row.region += row.n }', /A3 is part of the merge A2:A3/],
    ['row => { row.more = 1 }', /D2 is part of the merge C2:D2/],
  ])('refuses %s', (code, message) => expect(edit(bytes, code)).toMatchObject(refused(message)))
})

describe('scrubbing', () => {
  const people = [
    ['name', 'secret'],
    ['ann', 'hunter2'],
    ['bo', 'shared'],
  ]

  test.each(['row => { row.secret = "x" }', 'row => { delete row.secret }', 'row => row.name === "bo"'])(
    '%s',
    async code => {
      const { parts, bytes, changed } = edit(made({ S: people, T: [['shared']] }), ['--sheet', 'S', code])
      expect(JSON.stringify(parts)).not.toContain('hunter2')
      expect([await read(bytes, { sheet: 'T', unit: 'cell' }), changed.includes('xl/sheet2.xml')]).toEqual([
        ['shared'],
        false,
      ])
    },
  )

  test.each([
    [{ related: chart('S!B2:B3') }, {}, /cache of a chart/],
    [{ related: chart('S!Z1', 'hunter2') }, {}, /cache of a chart/],
    [{}, { related: pivot('A1:B3') }, /cache of a pivot table/],
    [{}, { related: pivot('Z1', 'hunter2') }, /cache of a pivot table/],
    [{ related: chart('S!A2:A3', 'ann') }, {}, /^$/],
    [{ after: '<hyperlinks><hyperlink ref="B2"/></hyperlinks>' }, {}, /B2 keeps its link/],
    [{ after: '<sheetProtection sheet="1"/>' }, {}, /protected/],
    [{ related: { pivotTable: '<p><location ref="A1:B3"/></p>' } }, {}, /B2 is part of a pivot table/],
    [{}, { related: { origin: '<a/>' } }, /signature/],
  ])('warning %#', (sheet, book, warning) => {
    expect(edit(made({ S: { rows: people, ...sheet } }, book), atCell('B2', '"x"'))).toMatchObject({
      code: 0,
      err: expect.stringMatching(warning),
    })
  })
})

test('a number that becomes text is warned of', () => {
  expect(edit(made({ S: plain }), 'row => { row.qty = row.qty.toFixed(2) }').err).toMatch(
    /S!B2 and 2 other cells became text/,
  )
})

test.each([
  ['<f t="shared" ref="C2:C4" si="0">', '<f>', 'a shared formula with no text'],
  [/<f t="shared" si="0"><\/f>/, '', 'the chain lists <c r="C3" i="1"/>'],
  ['<t xml:space="preserve">qty', '<t>n', 'the header qty'],
  ['<c r="A2"', '<c r="Z2"', 'cells out of order'],
])('the check for repairs notices when %s becomes %j', (from, to, fault) => {
  const parts = partsOf({ S: { rows: totals, related: { table: tableXml('A1:B4', ['item', 'qty']) } } })
  const spoiled = Object.entries(parts).map(([name, xml]) => [name, xml.replace(from, to)])
  expect(repairTriggers(zip(Object.fromEntries(spoiled)))).toContain(fault)
})
