import { commands, warns } from '../support/cases'
import { corrections } from '../support/corrections'

const files = {
  'd.json': '{"v":1,"o":{"a":1},"l":[{"q":2},{"q":1}]}\n',
  'r.jsonl': '{"n":1,"t":["a"]}\n{"n":2,"t":["x"]}\n',
  abc: 'a b\nc d\n',
}
const whole = (o, l) => `{"v":1,"o":${o},"l":${l}}\n`
const withList = l => whole('{"a":1}', l)
const withObject = o => whole(o, '[{"q":2},{"q":1}]')
const rewritten = (code, file, options = '') => `duh -i ${options} '${code}' ${file}; duh -c . ${file}`

describe('an edit is one however the code reaches the part', () => {
  const second = withList('[{"q":2},{"q":0}]')
  commands(
    [
      'json => last(json.l).q = 0',
      'json => _.minBy(json.l, "q").q = 0',
      'json => sortBy(json.l, "q")[0].q = 0',
      'json => get(json, "l.1").q = 0',
      'json => (json.v ? json.l[1] : json.o).q = 0',
      'json => (json.none ?? json.l[1]).q--',
      'json => keyBy(json.l, "q")[1].q = 0',
      'json => groupBy(json.l, "q")[1][0].q = 0',
      'json => [...json.l].pop().q = 0',
      'json => json.l.reduce((a, b) => a.q < b.q ? a : b).q = 0',
      'json => _(json.l).sortBy("q").first().q = 0',
      'const pick = doc => doc.l[1]; json => pick(json).q = 0',
      'row => { let best; for (const item of row.l) best = item; best.q = 0 }',
      'row => { const { l: [, item] } = row; item.q = 0 }',
      'row => { for (const [, item] of Object.entries(row.l).slice(1)) item.q = 0 }',
      'row => { const zero = item => { item.q = 0 }; row.l.slice(1).forEach(zero) }',
      'row => { const copy = { ...row }; copy.l[1].q = 0 }',
      'row => { set(row, "l.1.q", 0) }',
      'row => { if (!row.v) return null; row.l[1].q = 0 }',
      'const zero = item => { item.q = 0 }; row => { zero(row.l[1]) }',
    ].map(code => [`duh -c '${code}' d.json`, second]),
    files,
  )
})

describe('an edit of a fresh copy is none', () => {
  commands(
    [
      'const s = row.l.slice().reverse(); s.push(1)',
      'const s = [...row.l]; s[0] = 1',
      'const s = cloneDeep(row); s.l[0].q = 0',
      'const s = row.l.map(item => ({ ...item })); s[0].q = 0',
      'const s = { v: row.v, list: [] }; s.list.push(1)',
      'let s = row.l; s = s.slice(); s.push(1)',
      'row = { ...row }; row.v = 2',
      'sortBy(row.l, "q").pop()',
    ].map(code => [`duh 'row => { console.log(row.v); ${code} }' d.json`, '1\n']),
    files,
  )
})

describe('when writing, the value of an edit is never the result', () => {
  commands(
    [
      ...[
        ['json => Object.assign(json.o, { b: 2 })', withObject('{"a":1,"b":2}')],
        ['json => merge(json.o, { a: 1 })', files['d.json']],
        ['json => _.set(json.o, "a", 2)', withObject('{"a":2}')],
        ['json => unset(json.o, "a")', withObject('{}')],
        ['json => { return json.o.a = 2 }', withObject('{"a":2}')],
        ['json => remove(json.l, { q: 2 })', withList('[{"q":1}]')],
        ['json => remove(json.l, { q: 9 })', files['d.json']],
        ['.l.pop()', withList('[{"q":2}]')],
        ['json => json.v && json.l?.splice(0, 1)', withList('[{"q":1}]')],
        ['json => json.v > 1 ? json : json.l.shift()', withList('[{"q":1}]')],
        ['json => json.l.map(item => item.q = 0)', withList('[{"q":0},{"q":0}]')],
        ['json => forEach(json.l, item => { item.q = 0 })', withList('[{"q":0},{"q":0}]')],
        ['const pick = doc => doc.o; json => pick(json).a = 1', files['d.json']],
        ['const pick = doc => doc.o; json => Object.assign(pick(json), { a: 1 })', files['d.json']],
        ['const pick = doc => doc.l; json => pick(json).pop()', withList('[{"q":2}]')],
        ['const tidy = doc => { doc.l.pop() }; json => tidy(json)', withList('[{"q":2}]')],
        // These change nothing of the document, or go on to make something else.
        ['const pick = doc => [...doc.l]; json => pick(json).pop()', '{"q":1}\n'],
        ['json => Object.assign({}, json.o, { b: 2 })', '{"a":1,"b":2}\n'],
        ['json => json.l.sort((a, b) => a.q - b.q).slice(0, 1)', '[{"q":1}]\n'],
        ['json => json.l.toReversed()', '[{"q":1},{"q":2}]\n'],
      ].map(([code, after]) => [rewritten(code, 'd.json'), after]),
      ...[
        ['row => row.t.includes("x") || row.t.push("x")', '{"n":1,"t":["a","x"]}\n{"n":2,"t":["x"]}\n'],
        ['row => row.n > 1 ? row.t.pop() : null', '{"n":2,"t":[]}\n'],
        ['row => row.n > 1 ? row.n = null : null', '{"n":null,"t":["x"]}\n'],
        ['row => row.n > 1 ? row.n = 2 : { n: 0 }', '{"n":0}\n{"n":2,"t":["x"]}\n'],
        ['row => { row.n++; if (row.n < 3) return null; return row.t.pop() }', '{"n":3,"t":[]}\n'],
        ['rows => rows.splice(0, 1)', '{"n":2,"t":["x"]}\n'],
      ].map(([code, after]) => [rewritten(code, 'r.jsonl'), after]),
      [rewritten('json => merge(json.o, 2)', 'd.json', `-B 'merge = (o, b) => ({ ...o, b })'`), '{"a":1,"b":2}\n'],
      [`duh -i -e 'json => json.l.pop()' -e 'json => { json.v = 1 }' d.json; cat d.json`, withList('[{"q":2}]')],
      [`duh -i -e 'json => json.l.pop()' -e 'item => [item.q]' d.json; cat d.json`, '[1]\n'],
      [`duh -c 'json => json.l.pop()' d.json -o ./d.json; cat d.json`, withList('[{"q":2}]')],
      [`duh -i 'line => line.split(" ").pop()' abc; cat abc`, 'b\nd\n'],
      [`duh -i 'fields => fields.pop()' abc; cat abc`, 'b\nd\n', warns(/only what pop\(\) gives/)],
      [`duh -i 'rows => rows.reverse()' r.jsonl; duh .n r.jsonl`, '2\n1\n'],
      [
        `echo 'export default json => Object.assign(json.o, { a: 2 })' > m.mjs; duh -i -f m.mjs d.json; cat d.json`,
        withObject('{"a":2}'),
      ],
    ],
    files,
  )
})

describe('printed, a call gives its own value', () => {
  commands(
    [
      [`duh -c 'json => json.l.pop()' d.json`, '{"q":1}\n'],
      [`duh -c 'json => Object.assign(json.o, { b: 2 })' d.json`, '{"a":1,"b":2}\n'],
      [`duh -c 'json => json.l.reverse()' d.json`, '[{"q":1},{"q":2}]\n'],
      [`duh 'json => json.l.reverse()' d.json -o l.csv; cat l.csv`, 'q\n1\n2\n'],
      [`duh 'fields => { fields.shift(); console.log(fields[0]) }' abc`, 'b\nd\n'],
      [
        `duh -B 'fix = row => { row.n = 1 }' 'row => { fix(row) }' r.jsonl`,
        '{"n":1,"t":["x"]}\n',
        warns(/did not change is not printed/),
      ],
    ],
    files,
  )
})

describe('a call that could be meant either way', () => {
  const reversed = withList('[{"q":1},{"q":2}]')
  commands(
    [[`duh -i 'json => json.l.reverse()' d.json; duh -c . d.json`, '[{"q":1},{"q":2}]\n', warns(/toReversed/)]],
    files,
  )
  corrections(
    [
      [`duh -i 'json => json.l.sort((a, b) => a.q - b.q)' d.json`, /only what sort\(\) gives/, reversed, 'cat d.json'],
      [`duh -i 'json => (json.l.reverse())' d.json`, /reverse\(\)/, reversed, 'cat d.json'],
      [`duh -i '.l.reverse()' d.json`, /reverse\(\)/, reversed, 'cat d.json'],
      [`duh -c 'json => json.l.pop()' d.json -o e.json`, /pop\(\)/, withList('[{"q":2}]'), 'cat e.json'],
    ],
    files,
  )
})
