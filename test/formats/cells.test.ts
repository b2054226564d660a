import { commands } from '../support/cases'

describe('assigning to context.cells changes the row', () => {
  commands(
    [
      [`duh '(row, i, context) => { context.cells.A = 9; return row }' t.csv`, 'p,q\n9,2.50\n'],
      [`duh '(row, i, context) => context.cells[0] *= 5' t.csv`, 'p,q\n5,2.50\n'],
      [`duh '(row, i, { cells }) => { cells.A++; cells.B = cells[0] + cells.A }' t.csv`, 'p,q\n2,4\n'],
      [`duh '(row, i, at) => { const { cells } = at; cells.C = "x" }' t.csv`, 'p,q,column_3\n1,2.50,x\n'],
      [`duh '(row, i, context) => { context.cells = context.cells.toReversed() }' t.csv`, 'p,q\n2.5,1\n'],
      [`duh --no-header 'row && (context.cells.B = 0)' t.csv`, 'p,0\n1,0\n'],
      [`duh -i '(row, i, context) => { context.cells.A = 9 }' t.csv; cat t.csv`, 'p,q\n9,2.50\n'],
      [`duh t.csv -o t.xlsx; duh '(row, i, context) => { context.cells.A = 9 }' t.xlsx`, 'p,q\n9,2.5\n'],
      [`duh '(row, i, { cells }) => ({ ...row, p: cells.pop() })' t.csv`, 'p,q\n2.5,2.50\n'],
      [
        `duh --to ndjson '(row, i, context) => context' t.csv`,
        '{"file":"t.csv","line":2,"count":0,"row":2,"cells":[1,2.5]}\n',
      ],
    ],
    { 't.csv': 'p,q\n1,2.50\n' },
  )
})
