import { commands, fails } from '../../support/cases'

commands(
  [
    [`duh -c 'findAll(json, "id")' a.json`, '[1,2,{"id":3},3]\n'],
    [`duh -r 'findAll(json, (part, key) => key === "id" && part > 0).join()' a.json`, '1,2,3\n'],
    [`duh -c 'findAll("n")' a.json`, '[1.5]\n'],
    [`duh 'findAll(json)' a.json`, '', fails(/a key or a test/)],
    [
      `duh -c 'json => { for (const list of findAll(json, Array.isArray)) list.length = 0 }' a.json | grep -o '"10": *..'`,
      '"10":[]\n',
    ],
    [`duh -c 'walk(part => part)' a.json`, '{"b":{"n":1.50,"id":1},"10":[{"id":2}],"9":{"id":{"id":3}}}\n'],
    [`duh -n -c 'walk([[1, 2], [3, null]], part => (Array.isArray(part) ? sum(part) : part ?? undefined))'`, '6\n'],
    [`duh -c sortKeys a.json`, '{"9":{"id":{"id":3}},"10":[{"id":2}],"b":{"id":1,"n":1.50}}\n'],
    [`duh -i sortKeys a.json; cat a.json`, '{"9":{"id":{"id":3}},"10":[{"id":2}],"b":{"id":1,"n":1.50}}\n'],
    [
      `duh -n -c 'sortKeys({ a: 0, "-1": 0, 99999999999: 0, 100000000000: 0, 8: 0, "07": 0, B: 0 })'`,
      '{"07":0,"8":0,"99999999999":0,"100000000000":0,"-1":0,"B":0,"a":0}\n',
    ],
    [
      `duh -i 'doc => sortKeys(doc)' a.yaml; cat a.yaml`,
      '2: two\n10: ten # 10\n# about a\na: 0644\nz:\n  x: 2 # x\n  # about y\n  y: 1\n',
    ],
    [`duh -i 'doc => sortKeys(doc)' a.toml; cat a.toml`, '# day\nday = 2020-01-02\nz = 1 # last\n'],
    [`echo 'global.walk = () => "mine"' > .lambduh.js; duh -n -r --arg findAll=! 'walk() + findAll'`, 'mine!\n'],
  ],
  {
    'a.json': '{"b":{"n":1.50,"id":1},"10":[{"id":2}],"9":{"id":{"id":3}}}\n',
    'a.yaml': 'z:\n  # about y\n  y: 1\n  x: 2 # x\n10: ten # 10\n# about a\na: 0644\n2: two\n',
    'a.toml': 'z = 1 # last\n# day\nday = 2020-01-02\n',
  },
)
