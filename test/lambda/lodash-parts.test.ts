import { printed, sandbox } from '../support/sandbox'

test.each([
  ['lodash', 'cli-lodash-common-function.js', 30],
  ['lodash', 'cli-lodash-function.js', 280],
  ['lodash/fp', 'cli-lodash-fp-function.js', 280],
])('each bundled function of %s in %s gives what the package gives', (library, bundle, least) => {
  const box = sandbox({
    'compare.js': `
      const { inspect } = require('node:util')
      const whole = require(process.env.PROJECT + '/node_modules/${library}')
      const { lodashFunction } = require(process.env.PROJECT + '/dist/${bundle}')
      const rows = () => [{ a: 2, b: { c: 'x' } }, { a: 1, b: null }, { a: 2 }]
      const values = [rows, () => 'a', () => 'Déjà vu, fooBar', () => 2, () => ({ a: 1, b: [1, [2]] }), () => x => x?.a,
        () => new Map([[1, new Set([2])]]), () => new Date(0), () => Buffer.from('a')]
      const outcome = (call, makers) => {
        try {
          const result = call(...makers.map(make => make()))
          return inspect(result, { depth: 5 }).replace(/\\[Function[^\\]]*\\]( \\{[^]*\\})?/g, 'function')
        } catch (error) {
          return error.name
        }
      }
      const varies = /^(attempt|random|sample|shuffle|now|defer|delay|debounce|throttle|memoize|bindAll)/
      const names = Object.keys(whole).filter(name => !varies.test(name) && lodashFunction(name))
      const lists = values.flatMap(a => [[a], ...values.map(b => [a, b])])
      const differ = names.filter(name => lists.some(list => outcome(whole[name], list) !== outcome(lodashFunction(name), list)))
      console.log(names.length > ${least}, differ)`,
  })
  expect(box.sh('node --pending-deprecation compare.js')).toEqual(printed('true []\n'))
})

test.each([
  ['json => pick(json, "a")', '{"a":1}', false],
  ['json => _.pick(json, "a")', '{"a":1}', false],
  ['json => _.invert(_.invert(_.pick(json, "a")))', '{"a":"1"}', false],
  ['pick(["a"])', '{"a":1}', false],
  ['json => _(json).pick("a").value()', '{"a":1}', true],
  ['json => _.chain(json).pick("a").value()', '{"a":1}', true],
  ['json => partial(pick, _, "a")(json)', '{"a":1}', true],
  ['json => pick(json, "a", require("path").sep)', '{"a":1}', true],
])('%s prints %s, and loads all of lodash: %s', (code, out, loadsAll) => {
  const box = sandbox({
    'probe.js': `process.on('exit', () => console.error(Object.keys(require.cache).some(file => file.includes('node_modules/lodash/'))))`,
  })
  const env = { NODE_OPTIONS: '-r ./probe.js' }
  expect(box.duh(['-c', code], { input: '{"a":1,"b":2}', env })).toEqual({
    out: `${out}\n`,
    err: `${loadsAll}\n`,
    code: 0,
  })
})
