import { readAmount, writeAmount } from '../../src/formats/table/amounts'
import { commands, fails, warns } from '../support/cases'

test('amounts are read as people write them', () => {
  const amounts = {
    1234.5: ['1,234.50', '1.234,50', '1 234,50', '1\u202f234,5 €', "CHF 1'234.50", '$1,234.50', ' R$ 1.234,50 '],
    '-300': ['(300)', '($300.00)', '$(300)', '-$300', '$-300', '300-', '−300', '-300 kr'],
    0.12: ['12%', '12 %', '+12.0%', '.12'],
    1234567: ['1,234,567', '1.234.567', '₹12,34,567'],
  }
  for (const [value, texts] of Object.entries(amounts))
    for (const text of texts) expect([text, readAmount(text, '.')]).toEqual([text, Number(value)])
})

test('codes and other text are no amounts', () => {
  const texts =
    '007|+44|+49 170 123|1e5|10.100.100.100|1.2.3|2024-01-05|12,34,5|(300|--3|A1|5 kg|(020)|1234567890123456'
  expect(texts.split('|').filter(text => readAmount(text, '.') !== undefined)).toEqual([])
})

test.each([
  ['$1,234.50', -1e6, '-$1,000,000.00'],
  ['1.234,50 €', 0.1 + 0.2, '0,30 €'],
  ['(300)', 5, '5'],
  ['(300)', -5.125, '(5.125)'],
  ['7%', 0.07 * 2, '14%'],
  ['₹12,34,567', 98765432, '₹9,87,65,432'],
])('%s that becomes %d is written %s', (old, number, text) => {
  expect(writeAmount(number, old, '.')).toBe(text)
})

const costs = 'item,amount\nroof,"$1,234.50"\nfee,(300)\nbell,N/A\nnut,007\npin,1.50\n'
const values = `-c 'map(rows, "n")' --to json`

commands(
  [
    [`duh --numbers -c 'map(rows, "amount")' --to json a.csv`, '[1234.5,-300,"","007",1.5]\n'],
    [`duh --numbers --to ndjson a.csv | head -1`, '{"item":"roof","amount":1234.5}\n'],
    [`duh --numbers 'row => ({ ...row })' a.csv`, costs],
    [`duh --numbers --to tsv a.csv | cut -f2 | paste -sd' '`, 'amount $1,234.50 (300) N/A 007 1.50\n'],
    [
      `duh --numbers -i 'row => { row.item += "s"; if (isNumber(row.amount)) row.amount *= 2 }' a.csv; cat a.csv`,
      'item,amount\nroofs,"$2,469.00"\nfees,(600)\nbells,N/A\nnuts,007\npins,3.00\n',
    ],
    [`duh --numbers -i 'cell => cell === -300 ? -1 : true' a.csv; cat a.csv`, costs.replace('300', '1')],
    [`printf 'k,n\\na,1.234\\nb,"2.000,5 €"\\n' | duh --from csv --numbers ${values}`, '[1234,2000.5]\n'],
    [`printf 'k,n\\na,"1,234"\\nb,1.234\\n' | duh --from csv --numbers ${values}`, '[1234,1.234]\n'],
    [`printf 'k;n\\na;1.234 €\\n' | duh --from csv --numbers ${values}`, '["1.234 €"]\n', warns(/--decimal/)],
    [`duh a.csv -o a.xlsx; duh --numbers -c 'map(rows, "amount")' --to json a.xlsx`, '[1234.5,-300,"","007",1.5]\n'],
    [`duh --numbers --strings a.csv`, '', fails(/cannot go together/, 2)],
    [`printf 'n\\n5e-05\\n-1.5E+3\\n1e5\\n1e+999\\n' | duh --from csv ${values}`, '[0.00005,-1500,"1e5","1e+999"]\n'],
    [`printf 'k;n\\na;1,5e-05\\n' | duh --from csv 'row => { row.k = row.n * 2 }'`, 'k;n\n0,00003;1,5e-05\n'],
  ],
  { 'a.csv': costs },
)
