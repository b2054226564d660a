import { commands } from '../../support/cases'

describe('an rc file that puts lodash on global', () => {
  const rc = `Object.assign(global, require('lodash'))
    global.mean = () => 'mine'
    global.firstOf = list => head(list)`
  commands(
    [
      [`duh 'rows => sumBy(rows, "n")' a.csv`, '3\n'],
      [`duh -P 'map("k") | join("+")' a.csv`, 'a+b+c\n'],
      [`duh 'rows => mean(rows) + firstOf(rows).k' a.csv`, 'minea\n'],
      [`duh helpers | grep -E '^(sum|mean) ' | grep -o '[^ /]*$'`, '.lambduh.js\nduh\n'],
    ],
    { '.lambduh.js': rc, 'a.csv': 'k,n\na,1\nb,\nc,2\n' },
  )
})

describe('-M and an export of its name', () => {
  commands(
    [
      [`duh -n -c -M loud-case '[loudCase("a"), loudCase.loudCase("b"), loudCase.other]'`, '["A","B",1]\n'],
      [`duh -n -c -M ./table.mjs '[table.get(1), table.size, table.table.get(1)]'`, '[2,1,2]\n'],
      [`duh -n -c -M ./data.json data`, '{"data":[1]}\n'],
    ],
    {
      'node_modules/loud-case/index.js': 'exports.loudCase = text => text.toUpperCase(); exports.other = 1',
      'table.mjs': 'export const table = new Map([[1, 2]])',
      'data.json': '{"data":[1]}',
    },
  )
})
