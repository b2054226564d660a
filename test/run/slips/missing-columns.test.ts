import { commands, fails, warns } from '../../support/cases'
import { corrections } from '../../support/corrections'

const table = 'id,Amount,unit price\na,500,2\nb,20,3\n'
const files = { 'a.csv': table }
const amount = /no column "amount".* did you mean "Amount"/
const price = /did you mean "unit price"/

corrections(
  [
    [`duh -i 'row => row.amount > 100' a.csv`, amount, 'id,Amount,unit price\na,500,2\n', 'cat a.csv'],
    [`duh 'row => { if (row.amount > 100) row.amount = 100 }' a.csv`, amount, table.replace('500', '100')],
    [`duh 'row => ({ ...row, amount: 1 })' a.csv`, amount, 'id,Amount,unit price\na,1,2\nb,1,3\n'],
    [`duh 'row => { row.amount = 1; delete row.ID }' a.csv`, amount, 'Amount,unit price\n1,2\n1,3\n'],
    [`duh 'row => pick(row, ["id", "amount"])' a.csv`, amount, 'id,Amount\na,500\nb,20\n'],
    [`duh 'map(omit(["amount"]))' a.csv`, amount, 'id,unit price\na,2\nb,3\n'],
    [`duh -r 'orderBy(rows, ["amount"], ["asc"])[0].id' a.csv`, amount, 'b\n'],
    [`duh '({ unitPrice }) => unitPrice' a.csv`, price, '2\n3\n'],
    [`duh 'row => row.unit_price + row?.unitprice' a.csv`, price, '4\n6\n'],
  ],
  files,
)

commands(
  [
    [`duh -i 'row => row.amount > 100' a.csv || cat a.csv`, table, warns(/--force/)],
    [`duh -i 'rows => sortBy(rows, "amuont")' a.csv`, '', fails(/did you mean "Amount"/)],
    [`duh -i 'row => { row.amount = 1 }' a.csv`, '', warns(/so this adds one/)],
    [`duh 'sumBy(rows, "total")' a.csv`, '0\n', warns(/no column "total"; the columns are "id", "Amount"/)],
    [`duh -q 'mapValues(groupBy(rows, "id"), group => sumBy(group, "total"))' a.csv`, '', warns(/"total"/)],
  ],
  files,
)

describe('a right command raises nothing', () => {
  commands(
    [
      'row => { row.amount = row.Amount; delete row.Amount }',
      '({ Amount, ...rest }) => ({ ...rest, amount: Amount })',
      'row => { row.amount ??= 1 }',
      'row => row.amount ?? row.Amount',
      'row => { row.count = (row.count ?? 0) + 1 }',
      'row => { delete row.note }',
      'rows => sortBy(rows.map(row => ({ ...row, total: 1 })), "total")',
      'rows => { rows.forEach(row => (row.total = 1)); return sumBy(rows, "total") }',
      'rows => sortBy(map(countBy(rows, "id"), (n, key) => ({ key, n })), "n")',
      'rows => sortBy(rows, "id.length")',
      `row => (row.id ? { n: 1 } : (row.Amount = 0))' -e 'x => x.n`,
    ].map(code => [`duh -q -e '${code}' a.csv`, '']),
    files,
  )
})
