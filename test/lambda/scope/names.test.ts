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
