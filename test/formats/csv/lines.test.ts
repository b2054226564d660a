import { printed, sandbox } from '../../support/sandbox'
import { edit, read } from './support'

const bolt = { item: 'bolt', qty: 2 }
const nut = { item: 'nut', qty: 4 }
const double = row => [{ ...row, qty: row.qty * 2 }]
const doubled = text => text.replace(/nut(.)4/, 'nut$18').replace(/bolt(.)2/, 'bolt$14')

describe('rows that end in CR', () => {
  test.each([
    'item,qty\rbolt,2\rnut,4\n',
    'item,qty\rbolt,2\rnut,4\r\n',
    'item,qty\rbolt,2\rnut,4\r\n\n',
    'item,qty\rbolt,2\nnut,4\n',
    'item,qty\rbolt,2\r\nnut,4',
    'item\tqty\rbolt\t2\rnut\t4\n',
  ])('are read and edited beside other endings: %j', text => {
    expect(read(text)).toMatchObject({ rows: [bolt, nut], warnings: [] })
    expect(edit(text, double)).toBe(doubled(text))
  })

  test.each([1, 4096, Infinity])('may meet their first LF after the sample, in pieces of %d', size => {
    const { rows, items } = read(`item,qty\r${'bolt,2\r'.repeat(10_000)}bolt,2\r\n"a\nb","1"\nnut,4\n`, { size })
    expect(rows.slice(10_000)).toEqual([bolt, { item: 'a\nb', qty: 1 }, nut])
    expect(items.at(-1).number).toBe(10_004)
  })

  test('may follow a header that ends in LF', () => {
    expect(read(`item,qty\n${'bolt,2\r'.repeat(5)}`).rows).toEqual(Array(5).fill(bolt))
  })

  test('are not seen in the CR that paste leaves, or in a stray one', () => {
    expect(read('a\r,b\r,c\r\n1\r,2\r,3\r\n').rows).toHaveLength(1)
    expect(read('a,b\nx\ry,1\n').rows).toEqual([{ a: 'x\ry', b: 1 }])
  })
})

describe('lines that start with #', () => {
  test.each([
    '# stock\nitem,qty\nbolt,2\nnut,4\n',
    '#stock\n#\nitem,qty\nbolt,2\nnut,4\n',
    '# stock, 2024\nitem,qty\nbolt,2\nnut,4\n',
    '#year,2024\nitem,qty\nbolt,2\nnut,4\n',
    '# columns: a,b,c\nitem,qty\nbolt,2\nnut,4\n',
    `${'# one, two, three\n'.repeat(120)}item;qty\nbolt;2\nnut;4\n`,
    'item,qty\n# 3" long\nbolt,2\n# small, but many\nnut,4\n# end',
    'item,qty\r\nbolt,2\r\n## a,b,c\r\nnut,4\r\n',
    '# stock\ritem,qty\rbolt,2\r# more\rnut,4\r',
  ])('are skipped with one warning, and kept by an edit: %#', text => {
    expect(read(text)).toMatchObject({ rows: [bolt, nut], warnings: [expect.stringContaining('skipped')] })
    expect(edit(text, double)).toBe(doubled(text))
  })

  test.each([
    ['#,name\n1,Ann\n', [{ '#': 1, name: 'Ann' }]],
    ['#id,name\nx,Ann\n', [{ '#id': 'x', name: 'Ann' }]],
    ['#id,n\nx,NA\ny,2\n', [{ n: 'NA' }, { n: 2 }]],
    ['colour,n\n#fff,1\n#000\n#ccc,3\n', [{ colour: '#fff' }, { colour: '#000', n: '' }, { colour: '#ccc' }]],
    ['n,text\n1,"a\n# b"\n2,c\n', [{ text: 'a\n# b' }, { text: 'c' }]],
    ['n,text\n"# 1",a\n', [{ n: '# 1' }]],
  ])('are data in %j', (text, rows) => {
    expect(read(text)).toMatchObject({ rows, warnings: [] })
  })

  test('get a warning above a row that may be the real header', () => {
    expect(read('#units,kg\nid,mass\n1,2\n').warnings).toEqual([expect.stringContaining('--header-row 2 skips it')])
  })

  test.each([
    ['# x, y\n1,2\n', [{ '# x': 1, y: 2 }]],
    ['##format=4\n#CHROM\tPOS\nchr1\t5\nchr2\t6\n', [{ '#CHROM': 'chr1' }, { POS: 6 }]],
    ['item,qty\nbolt,2\n#pin,3\nnut,4\n', [bolt, { item: '#pin' }, nut]],
    ['# note\nname\nAnn\n', [{ '# note': 'name' }, { '# note': 'Ann' }]],
  ])('get a warning that names the options in %j', (text, rows) => {
    expect(read(text)).toMatchObject({ rows, warnings: [expect.stringMatching(/--comments/)] })
  })

  test('are settled by --comments, --no-comments and --header-row', () => {
    const box = sandbox({ 'a.csv': 'item,qty\n#pin,3\n# note\nnut,4\n', 'b.csv': '# note\nname\n' })
    expect(box.duh(['--comments', 'row => row.item', 'a.csv'])).toEqual(printed('nut\n'))
    expect(box.duh(['--no-comments', 'row => row.item', 'a.csv'])).toEqual(printed('#pin\n# note\nnut\n'))
    expect(box.duh(['--comments', '--header-row', '1', 'row => row["# note"]', 'b.csv'])).toEqual(printed('name\n'))
    expect(box.sh(`duh -i --comments 'row => { row.n = 1 }' a.csv; cat a.csv`)).toEqual(
      printed('item,qty,n\n#pin,3\n# note\nnut,4,1\n'),
    )
  })
})
