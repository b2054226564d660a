import { commands } from '../support/cases'

const files = {
  'a.json': '{"b":1.50,"2":4,"10":3,"a":2}\n',
  'codes.json': '{"x": {"404": 1, "200": 2}}\n',
  'a.yml': 'codes:\n  # missing\n  404: 1\n  200: 2 # fine\n',
  'a.toml': '404 = 1\n200 = 2\n',
  'sort.cjs': 'module.exports = json => Object.fromEntries(Object.entries(json).sort())',
}

commands(
  [
    [`duh -c 'json => Object.fromEntries(Object.entries(json).sort())' a.json`, '{"10":3,"2":4,"a":2,"b":1.50}\n'],
    [
      `duh -c 'const all = toPairs(json); all.sort((a, b) => b[1] - a[1]); fromPairs(all)' a.json`,
      '{"2":4,"10":3,"a":2,"b":1.50}\n',
    ],
    [
      `duh -c 'Object.keys(json).sort().reverse().reduce((o, k) => ({ ...o, [k]: 0 }), {})' a.json`,
      '{"b":0,"a":0,"2":0,"10":0}\n',
    ],
    ['duh -c -f sort.cjs a.json', '{"2":4,"10":3,"a":2,"b":1.50}\n'],
    [
      `duh -c 'json => Object.fromEntries(Object.entries(json).map(([k, v]) => [k, [v].sort()[0]]))' a.json`,
      files['a.json'],
    ],
    [
      `duh -i 'json => { json.x = Object.fromEntries(Object.entries(json.x).sort()) }' codes.json; cat codes.json`,
      '{"x": {"200": 2, "404": 1}}\n',
    ],
    [
      `duh -i 'doc => { doc.codes = fromPairs(sortBy(toPairs(doc.codes), 0)) }' a.yml; cat a.yml`,
      'codes:\n  200: 2 # fine\n  # missing\n  404: 1\n',
    ],
    [`duh -i 'doc => new Map(Object.entries(doc))' a.toml; cat a.toml`, '200 = 2\n404 = 1\n'],
    [`duh -n --to yaml 'new Map([["b", 1], [2, 2]])'`, 'b: 1\n"2": 2\n'],
  ],
  files,
)
