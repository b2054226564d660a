import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { csv, tsv } from '../../../src/formats/csv/csv'
import { plainDecimal, readNumber, styleOfMark } from '../../../src/formats/csv/numbers'
import { anyText, read, table } from './support'

const values = rows => rows.map(Object.values)
const options = { file: 't', unit: 'record', remember: false, warn() {} }

describe('an ordinary file is read without a warning', () => {
  // prettier-ignore
  test.each([
    ['semicolons and decimal commas', 'a;b\nx;1,5\ny;1,234\n', [['x', 1.5], ['y', 1.234]]],
    ['semicolons and decimal points', 'a;b\nx;1.5\ny;1.234\n', [['x', 1.5], ['y', 1.234]]],
    ['three decimals between commas', 'a,b\nx,1.234\n', [['x', 1.234]]],
    ['commas in the text of a semicolon file', 'a;b\nx;p, q, r\ny;s, t, u\n', [['x', 'p, q, r'], ['y', 's, t, u']]],
    ['a comma in every row of a semicolon file', 'a;price, EUR\nx;1,5\ny;2,5\n', [['x', 1.5], ['y', 2.5]]],
    ['semicolons in a ragged comma file', 'a,b,c\nx,p;q\ny,r;s\n', [['x', 'p;q', ''], ['y', 'r;s', '']]],
    ['tabs', 'a\tb,c\n1\t2,x\n', [[1, '2,x']]],
    ['bars', 'a|b\n1|2\n', [[1, 2]]],
    ['a sep= line', 'sep=:\r\na:b\r\nx,y:2\r\n', [['x,y', 2]]],
    ['one column', 'name\nAnn\nBo; Cy\n', [['Ann'], ['Bo; Cy']]],
    ['one column with a comma in it', 'name\nAnn\nSmith, Bo\n', [['Ann'], ['Smith, Bo']]],
    ['one column with an empty cell', 'name\n""\nAnn\n', [[''], ['Ann']]],
    ['CR endings, and LF in a cell', 'a,b\r1,"x\ny"\r2,z\r', [[1, 'x\ny'], [2, 'z']]],
    ['CR CR LF endings', 'a,b\r\r\n1,"x"\r\r\n2,y\r\r\n', [[1, 'x'], [2, 'y']]],
    ['NUL endings', 'a,b\x001,"x\ny"\x00', [[1, 'x\ny']]],
    ['empty rows', '\n,\na,b\n\n , \n"",""\n1,2\n,\n', [[1, 2]]],
    ['stray quotes', 'a,b\n5" nail,"Weird Al" Y\n', [['5" nail', '"Weird Al" Y']]],
    ['blanks around quotes', 'a,b\n1, "x, y" \n', [[1, 'x, y']]],
    ['a blank after every comma', 'a, b, c\n1, 2, x\n', [[1, 2, 'x']]],
    ['a blank in one cell', 'a,b\n1, 2\n', [[1, ' 2']]],
    ['a blank after every comma but those before quotes', 'a, b, c\n1,"x, y", 2\n', [[1, 'x, y', 2]]],
    ['an unnamed index column', ',a\nx,y\nz,w\n', [['x', 'y'], ['z', 'w']]],
    ['a short header', 'a\n1,2,3\n4,5,6\n', [[1, 2, 3], [4, 5, 6]]],
    ['a long row of text', 'a,b\nx,y,z\np,q\n', [['x', 'y', 'z'], ['p', 'q']]],
    ['nothing', '', []],
  ])('%s', (_, text, expected) => {
    const { rows, warnings } = read(text)
    expect({ rows: values(rows), warnings }).toEqual({ rows: expected, warnings: [] })
  })

  // prettier-ignore
  test.each([
    ['quoted as Excel does', 'a\tb\n"x\ny"\t"5"" nail"\n', [['x\ny', '5" nail']]],
    ['with bare quotes', 'a\tb\n"Hi"\t5" nail\n"open\t2\n', [['"Hi"', '5" nail'], ['"open', 2]]],
    ['with only its line breaks quoted', 'a\tb\n5" nail\t"x\ny"\n', [['5" nail', 'x\ny']]],
    ['of one column with commas', 'a\nx,y\nz,w\n', [['x,y'], ['z,w']]],
  ])('TSV %s', (_, text, expected) => {
    const { rows, warnings } = read(text, { format: tsv })
    expect({ rows: values(rows), warnings }).toEqual({ rows: expected, warnings: [] })
  })
})

describe('a title', () => {
  test.each([
    'Stock\n',
    'Stock;;\n;;\n',
    '"Stock";"";""\n',
    'Stock, May 2024\n',
    'Stock, May\nby Ann, Bo\n\n',
    'Stock\nAccount:;123\nDate:;2024-05-01\n\n',
    ';Stock;\n',
  ])('%j is skipped and quoted', title => {
    const { rows, warnings } = read(`${title}item;2024;kg\nBox;1;1,5\nNut;2;2,5\n`)
    expect(rows).toEqual([
      { item: 'Box', 2024: 1, kg: 1.5 },
      { item: 'Nut', 2024: 2, kg: 2.5 },
    ])
    expect(warnings).toEqual([expect.stringMatching(/"Stock.*--header-row/)])
  })

  test('--header-row settles it either way', () => {
    const text = 'Stock\n\na,b\nx,y\n'
    expect(read(text, { headerRow: 3 })).toMatchObject({ rows: [{ a: 'x', b: 'y' }], warnings: [] })
    expect(read(text, { headerRow: 1 }).rows[0]).toEqual({ Stock: 'a', column_2: 'b' })
    for (const headerRow of [2, 9]) expect(() => read(text, { headerRow })).toThrow('nothing in it')
  })
})

describe('a doubt names its flag, once', () => {
  test.each([
    ['a;b\nx;1,234\ny;2,345\n', '--decimal comma', ['x', '1,234']],
    ['a;b\nx;1.234\n', '--decimal point', ['x', '1.234']],
    ['a;b\nx;1.234\ny;1,5\n', '--decimal comma', ['x', '1.234']],
    ['a,b\nx,"1,234"\n', '--decimal comma', ['x', '1,234']],
    ['a\tb\nx\t1,5\n', '--decimal comma', ['x', '1,5']],
    ['a;b,c\nx;y,z\n', '--separator', ['x;y', 'z']],
    ['price\n1,5\n2,25\n', '--separator', [1.5]],
    ['name\nSmith, Bo\nDoe, Jo\n', '--separator', ['Smith, Bo']],
  ])('%j', (text, flag, first) => {
    const { rows, warnings } = read(text)
    expect(values(rows)[0]).toEqual(first)
    expect(warnings).toEqual([expect.stringContaining(flag)])
  })

  test('a decimal far down the file settles it', () => {
    const { rows, warnings } = read(`a;b\n${'x;1,234\n'.repeat(20_000)}y;0,5\n`, { size: 1000 })
    expect([rows[0].b, warnings]).toEqual([1.234, []])
  })
})

test('only a plain decimal is a number', () => {
  const texts = ['007', '+44', '1e5', '2024-01-01', '1234567890123456', '.5', '5.', '-', '0x10', '1.2.3', 'Infinity']
  const { rows } = read(`k,n\n${[...texts, '12', '-3.50', '0.1', '123456789012345'].map(n => `k,${n}\n`).join('')}`)
  expect(rows.map(row => row.n)).toEqual([...texts, 12, -3.5, 0.1, 123456789012345])
})

test('every column has a name of its own', () => {
  const [row] = read('t, t ,t_2,,__proto__,column_7\n1,2,3,4,5,6,7\n').rows
  expect(JSON.stringify(row)).toBe('{"t":1,"t_3":2,"t_2":3,"column_4":4,"__proto__":5,"column_7":6,"column_7_2":7}')
})

test('a bad quote is placed where it opened, and reading goes on with the next line', () => {
  const { items } = read('a,b\n"x\ny","open\n1,2\n3,"z"z\n4,"5\n')
  expect(items.map(item => item.fault?.at ?? item.value)).toEqual([
    { file: 't', line: 3, column: 4 },
    { a: 1, b: 2 },
    { file: 't', line: 5, column: 3 },
    { file: 't', line: 6, column: 3 },
  ])
})

test('a pause gives up the rows held back for detection', () => {
  const reader = csv.read(options)
  expect([...reader.push('a;b\n'), ...reader.pause(), ...reader.push('1;2\n3;')]).toEqual([])
  expect(reader.pause().map(item => item.value)).toEqual([{ a: 1, b: 2 }])
  expect(reader.push('4\n').map(item => item.value)).toEqual([{ a: 3, b: 4 }])
})

test('a cell of several megabytes is read whole', () => {
  const long = 'line\n'.repeat(1_000_000)
  const { items } = read(`a,b\n"${long}",1\nx,2\n`, { size: 65_536 })
  expect([items[0].value.a === long, items[1].line]).toEqual([true, 1_000_003])
})

describe('properties', () => {
  const summary = ({ items, warnings }) => [warnings, items.map(item => [item.line, item.fault?.at ?? item.value])]
  const attempt = (text, settings) => {
    try {
      return summary(read(text, settings))
    } catch (error) {
      if (error instanceof DuhError) return error.message
      throw error
    }
  }
  // Long enough for detection to end, so that the rest is read as it arrives.
  const lead = `a,b\n${`${'x'.repeat(1000)},1\n`.repeat(66)}`

  test('cells equal those of csv-parse', () => {
    fc.assert(
      fc.property(table, ({ text, separator }) => {
        expect(read(text, { strings: true }).rows).toEqual(parse(text, { delimiter: separator, columns: true }))
      }),
    )
  })

  test('any text is read the same wherever it is cut', () => {
    const settings = fc.record({ format: fc.constantFrom(csv, tsv), unit: fc.constantFrom('record', 'cell') })
    fc.assert(
      fc.property(anyText, fc.boolean(), fc.integer({ min: 1, max: 7 }), settings, (rest, long, size, more) => {
        const text = long ? (more.format === tsv ? lead.replaceAll(',', '\t') : lead) + rest : rest
        expect(attempt(text, { ...more, size })).toEqual(attempt(text, more))
      }),
    )
  })

  test('reading only some columns gives the same cells', () => {
    fc.assert(
      fc.property(anyText, fc.shuffledSubarray(['a', 'b', 'c', 'column_4', 'other']), (rest, only) => {
        const [all, some] = [{}, { only }].map(more => read(`a,b,c\n${rest}`, { separator: ',', ...more }).items)
        const picked = item => item.fault?.at ?? only.map(key => item.value[key])
        expect(some.map(picked)).toEqual(all.map(picked))
        expect(some.map(item => item.fault ?? item.whole())).toEqual(all.map(item => item.fault ?? item.value))
      }),
    )
  })

  test('a reader that resumes from a checkpoint reads what the first one would have', () => {
    fc.assert(
      fc.property(anyText, rest => {
        const first = csv.read(options)
        const before = first.push(lead).length
        const resumed = read(rest, { resume: structuredClone(first.checkpoint()) })
        const straight = read(lead + rest)
        expect(summary(resumed)).toEqual(summary({ ...straight, items: straight.items.slice(before) }))
      }),
    )
  })

  test('a number that is written is read back exactly', () => {
    fc.assert(
      fc.property(
        fc.oneof(
          fc.double({ min: -1e14, max: 1e14, noNaN: true }),
          fc.integer().map(n => n / 1000),
        ),
        n => {
          expect(readNumber(plainDecimal(n), styleOfMark('.'))).toBe(n + 0)
        },
      ),
    )
  })
})

describe('two stray quotes in TSV', () => {
  const header = 'id\tsize\tnote\n'
  const rows = '1\t5\t"big one\n2\t6\tok\n3\t7\tpipe 3"\n4\t8\tok\n'

  test.each([0, 500])('are plain text after %d rows', count => {
    const found = read(header + '0\t0\tok\n'.repeat(count) + rows, { format: tsv })
    expect(found.rows.slice(count).map(row => row.note)).toEqual(['"big one', 'ok', 'pipe 3"', 'ok'])
    expect(found.warnings).toEqual([])
  })

  test.each([
    ['beside real quoting', '0\t0\t"x\ny"\n'],
    ['far down the file', `0\t0\t${'x'.repeat(1000)}\n`.repeat(70)],
  ])('get one warning %s', (_, lead) => {
    const { warnings } = read(header + lead + rows + rows, { format: tsv })
    expect(warnings).toEqual([expect.stringContaining('quotes join lines')])
  })

  test('are not seen in the line breaks of a middle column', () => {
    const found = read(`${header}1\t"x\ny"\tz\n2\t"p\nq"\tr\n`, { format: tsv })
    expect([found.rows.map(row => row.size), found.warnings]).toEqual([['x\ny', 'p\nq'], []])
  })
})

test.each([
  ['Exported by Ann, 2024\n\nname,qty\nx,1\n', 'name,qty', /title "Exported by Ann, 2024"/],
  ['Exported by Ann, May 1, 2024\n\nname,city\nx,y\n', 'name,city', /skipped the title/],
  ['Report,2024-05-01\n\nname,qty\nx,1\n', 'name,qty', /skipped the title/],
  ['Staff, by Ann\n\nname,city\nx,y\n', 'Staff,by Ann', /may be a title.*--header-row 3/],
  ['name,qty\n\nx,1\ny,2\n', 'name,qty', /^$/],
  ['name,qty\n\nx,n/a\ny,2\n', 'name,qty', /^$/],
  ['name, city\n\nann, Oslo\nbob, Rome\n', 'name,city', /^$/],
  ['name,\nann,admin\nbob,user\n', 'name,column_2', /^$/],
  ['Name,\nAnn,admin\nBob,user\n', 'Name,column_2', /may be a title.*--header-row 2/],
  ['Title,,\nname,qty,kg\nx,1,2\n', 'name,qty,kg', /skipped the title/],
  ['Title,,\nname,role,city\nx,y,z\n', 'name,role,city', /skipped the title/],
  ['Staff list,\nname,role\nx,y\n', 'name,role', /skipped the title/],
])('the header of %j is %s', (text, names, warning) => {
  const { rows, warnings } = read(text)
  expect([Object.keys(rows[0]).join(), warnings.join()]).toEqual([names, expect.stringMatching(warning)])
})
