import path from 'node:path'
import * as XLSX from '@e965/xlsx'
import { project, sandbox } from '../../support/sandbox'

function written(name, args, value?) {
  const box = sandbox()
  const result = box.duh([...args, '-o', name], { input: value === undefined ? '' : JSON.stringify(value) })
  const book = result.code === 0 ? XLSX.read(box.bytes(name), { cellStyles: true }) : undefined
  return { ...result, box, book }
}

describe.each(['xlsx', 'xls', 'ods'])('.%s', kind => {
  test('numbers are numbers and text is text', () => {
    const row = { n: 1.5, yes: true, id: '007', formula: '=1+1', day: '2024-01-01', long: 'é'.repeat(4000) }
    const { book, err } = written(`t.${kind}`, [], [row])
    const cells = [...'ABCDEF'].map(column => book.Sheets.Sheet1[`${column}2`])
    expect(cells.map(cell => cell.t).join('')).toBe('nbssss')
    expect([cells.map(cell => cell.v), cells.some(cell => cell.f), err]).toEqual([Object.values(row), false, ''])
  })

  test("a workbook's dates stay dates, also from the 1904 system and under a new name", () => {
    const source = path.join(project, 'fixtures/workbooks/openpyxl-1904.xlsx')
    const { book, box } = written(`t.${kind}`, ['(row, i) => i > 6 && { when: row.value }', source])
    expect(book.Sheets.Kinds.A2).toMatchObject({ t: 'n', v: 45292 })
    expect(box.duh([`t.${kind}`]).out).toBe('when\n2024-01-01\n2024-03-31T02:30:00\n09:30:00\n36:05:00\n')
  })

  test('an object of arrays is a sheet for each key, under a name that a sheet may have', () => {
    const { box, err } = written(`t.${kind}`, [], { 'R&D': [{ a: 1 }], '2024/01': [{ b: 2 }], 'r&d': [{ c: 3 }] })
    expect(box.duh(['(row, i, at) => at.sheet', `t.${kind}`]).out).toBe('R&D\n2024_01\nr&d_2\n')
    expect(err).toContain('"2024/01"')
  })
})

test('columns are as wide as their text', () => {
  const { book } = written('t.xlsx', [], [{ a: 1, b: 'x'.repeat(30), c: 'x'.repeat(500) }])
  expect(book.Sheets.Sheet1['!cols'].map(column => Math.floor(column.width))).toEqual([10, 32, 60])
})

test('an integer too large for a cell, and text that looks like an escape, survive', () => {
  const { book } = written('t.xlsx', ['-n', '[[2n ** 64n, "_x0041_"]]'])
  expect(XLSX.utils.sheet_to_json(book.Sheets.Sheet1, { header: 1 })).toEqual([['18446744073709551616', '_x0041_']])
})

test.each([
  ['xls', 'range(65537)', '65,536 rows'],
  ['xls', '[range(257)]', '256 columns'],
  ['xls', '["x".repeat(4111)]', '4,110 characters'],
  ['xlsx', '["x".repeat(32768)]', '32,767 characters'],
])('%s refuses %s rather than cut it short', (kind, code, limit) => {
  const { code: exit, err, out } = sandbox().duh(['-n', code, '--to', kind])
  expect([exit, err, out]).toEqual([1, expect.stringContaining(limit), ''])
})

test.each(['xlsx', 'xlsm', 'xls', 'ods'])(
  'a CR, a CR LF, and text that looks like an escape, come back from .%s',
  kind => {
    const row = { a: 'x\ry\r\nz', b: '_x0041_' }
    const { box } = written(`t.${kind}`, [], [row])
    expect(JSON.parse(box.duh(['--to', 'json', `t.${kind}`]).out)).toEqual([row])
  },
)
