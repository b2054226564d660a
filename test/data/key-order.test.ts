import { commands } from '../support/cases'

const files = {
  'a.json': '{"b":1.50,"2":4,"10":3,"a":2}\n',
  'codes.json': '{"x": {"404": 1, "200": 2}}\n',
  'mixed.json': '{"404":1,"200":2,"other":3}\n',
  'a.yml': 'codes:\n  # missing\n  404: 1\n  200: 2 # fine\n',
  'a.toml': '404 = 1\n200 = 2\n',
  'years.csv': 'name,2020,2021\nAda,1.50,2\nBo,3,4\n',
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
    ...[
      `'json => pick(json, keys(json).sort().reverse())'`,
      `'json => _(json).toPairs().sortBy(0).reverse().fromPairs().value()'`,
      `'json => { const o = {}; for (const k of Object.keys(json).sort().reverse()) o[k] = json[k]; return o }'`,
      `'json => { const o = {}; Object.entries(json).sort().reverse().forEach(([k, v]) => { o[k] = v }); return o }'`,
      `'json => zipObject(["b", "a", 2, 10], at(json, "b", "a", 2, 10))'`,
      `'json => Object.assign({}, ...keys(json).sort().reverse().map(k => ({ [k]: json[k] })))'`,
      `-P 'toPairs | sortBy(0) | reverse | fromPairs'`,
      `-e 'Object.entries(json).sort().reverse()' -e Object.fromEntries`,
    ].map(code => [`duh -c ${code} a.json`, '{"b":1.50,"a":2,"2":4,"10":3}\n']),
    [`duh -c 'json => { for (const k of Object.keys(json).sort()) json[k] += 0 }' a.json`, files['a.json']],
    [`duh -c 'json => ({ id: 0, ...json })' mixed.json`, '{"id":0,"404":1,"200":2,"other":3}\n'],
    [`duh -c 'json => mapKeys(json, (v, k) => k.toUpperCase())' mixed.json`, '{"404":1,"200":2,"OTHER":3}\n'],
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
    ...[
      'row => ({ name: row.name, 2021: row[2021], "2020": row[2020] })',
      'row => { return{ name: row.name, 2021: row[2021], 2020: row[2020] } }',
      'row => pick(row, ["name", "2021", 2020])',
      'rows => rows.map(row => _.pick(row, "name", "2021", "2020"))',
      'row => Object.fromEntries(Object.entries(row).reverse())',
    ].map(code => [
      `duh '${code}' years.csv; duh -i '${code}' years.csv; cat years.csv`,
      'name,2021,2020\nAda,2,1.50\nBo,4,3\n'.repeat(2),
    ]),
    ...['({ name, ...rest }) => ({ who: name, ...rest })', 'row => ({ who: row.name, ...omit(row, "name") })'].map(
      code => [
        `duh '${code}' years.csv; duh -i '${code}' years.csv; cat years.csv`,
        'who,2020,2021\nAda,1.50,2\nBo,3,4\n'.repeat(2),
      ],
    ),
    [
      `duh -i 'json => { json.x = { all: 3, ...json.x } }' codes.json; cat codes.json`,
      '{"x": {"all": 3, "404": 1, "200": 2}}\n',
    ],
    [`duh -c 'json => ({ a: json.a, 10: { z: 0, 1: json[2] } })' a.json`, '{"a":2,"10":{"z":0,"1":4}}\n'],
    [`duh -c '{ a: .a, 10: 0 }' a.json`, '{"a":2,"10":0}\n'],
    [`duh -c 'pick(["b", "10"])' a.json`, '{"b":1.50,"10":3}\n'],
    [`duh -n --to yaml 'new Map([["b", 1], [2, 2]])'`, 'b: 1\n"2": 2\n'],
  ],
  files,
)
