import { commands, fails } from '../support/cases'

const files = {
  abc: 'a\nb\nc\n',
  'd.json': '{"a":{"b":[1,2]},"x-y":3,"items":[{"n":1},{"n":2}]}\n',
  'n.jsonl': '{"n":1,"tags":[{"t":1}]}\n{"n":2,"tags":[]}\n',
}

describe('bare expressions and shorthands', () => {
  commands(
    [
      [`duh 'index + line + x + context.line' abc`, '0aa1\n1bb2\n2cc3\n'],
      [`duh 'const up = line.toUpperCase(); up + up;' abc`, 'AA\nBB\nCC\n'],
      [`duh 'if (line > "b") line; else if (line < "b") 0' abc`, '0\nc\n'],
      [`duh 'await Promise.resolve(lines.length)' abc`, '3\n'],
      [`duh '{ twice: row.n * 2 }' n.jsonl`, '{"twice":2}\n{"twice":4}\n'],
      [`duh '({ ...row.tags[0], ...row, tags: 0 })' n.jsonl`, '{"t":1,"n":1,"tags":0}\n{"n":2,"tags":0}\n'],
      [`duh '.a.b[1]' d.json`, '2\n'],
      [`duh '.["x-y"] + .a.b[0]' d.json`, '4\n'],
      [`echo '[7]' | duh '.[0]'`, '7\n'],
      [`duh '-json["x-y"]' d.json`, '-3\n'],
      [`duh 'const seen = []; line => seen.push(line)' abc`, '1\n2\n3\n'],
      [`duh -q -B 'lines = []' 'lines.push(line)' -E 'lines.join("")' abc`, 'abc\n'],
      [`duh -n '1 + 1'`, '2\n'],
      [`duh -n -r '(await import("node:path")).basename("a/b")'`, 'b\n'],
      [`duh -n -e 'range(4)' -e sum`, '6\n'],
    ],
    files,
  )
})

describe('steps', () => {
  commands(
    [
      [`duh -c -e .items -e 'map("n")' d.json`, '[1,2]\n'],
      [`duh -P '.items | sumBy("n") | n => [n | 4, "|", /|/.source].join(\`\${1 | 2}\`)' d.json`, '"73|3|"\n'],
      [`duh -e 'row => row.n * 10' -e 'n => n > 10' n.jsonl`, '20\n'],
      [`duh -e 'line => line < "c"' -e 'line + line' abc`, 'aa\nbb\n'],
      [`duh -e 'function* (line) { yield 1; yield 2 }' -e 'async n => n > 1 ? n : null' abc`, '2\n2\n2\n'],
      [`duh --filter -e 'row => row.n - 1' -e 'n => n === 0' n.jsonl`, '{"n":1,"tags":[{"t":1}]}\n'],
      [
        `duh -e 'row => { delete row.tags }' --assert 'row.n < 2' -e 'row.n' n.jsonl`,
        '1\n',
        fails(/n\.jsonl:2: assertion failed\n {2}row\.n < 2/),
      ],
      [`duh --assert isObject -e '.["x-y"]' d.json`, '3\n'],
      [`echo 'global.shout = line => line + "!"' > .lambduh.js; duh shout abc`, 'a!\nb!\nc!\n'],
    ],
    files,
  )
})

describe('edit functions', () => {
  const n = `| duh 'row => row.n'`
  commands(
    [
      [`duh 'row => row.n *= 5' n.jsonl ${n}`, '5\n10\n'],
      [`duh 'row.n++' n.jsonl ${n}`, '2\n3\n'],
      [`duh 'row => row.n > 1 && (row.n = 0)' n.jsonl ${n}`, '1\n0\n'],
      [`duh 'async row => { row.n = await 7 }' n.jsonl ${n}`, '7\n7\n'],
      [`duh '({ tags }) => { tags.unshift(0) }' n.jsonl -c | tail -1`, '{"n":2,"tags":[0]}\n'],
      [`duh 'row => { for (const tag of row.tags) tag.t++ }' n.jsonl | head -1`, '{"n":1,"tags":[{"t":2}]}\n'],
      [`duh -c 'json => json.items.forEach(item => { item.n = 0 })' d.json | duh -c .items`, '[{"n":0},{"n":0}]\n'],
      [`duh 'json => { json.a.b.reverse() }' d.json | duh -c .a`, '{"b":[2,1]}\n'],
      [`duh 'json => { Object.assign(json, { a: 1 }) }' d.json | duh .a`, '1\n'],
      [`duh 'json => { json.a.b.slice().reverse() }' d.json -E '"ran"'`, 'ran\n'],
      [`duh -c 'json => json.items.map(item => item.n = 5)' d.json`, '[5,5]\n'],
      [`duh 'row => (row.n = 5, row.n + 1)' n.jsonl`, '6\n6\n'],
      [`duh -B 'seen = {}' 'row => { seen[row.n] = row }' n.jsonl -E '"ran"'`, 'ran\n'],
      [`duh 'row => { [{}].forEach(row => { row.n = 1 }) }' n.jsonl -E '"ran"'`, 'ran\n'],
      [`duh 'fields => { const rest = fields.slice(1); rest.push(1) }' abc -E '"ran"'`, 'ran\n'],
      [`duh 'lines => { lines.push("d") }' abc`, 'a\nb\nc\nd\n'],
    ],
    files,
  )
})

describe('--begin, --end and --after-each', () => {
  commands(
    [
      [
        `duh -B 'const base = await 10; function add(n) { return base + n }' 'add(index)' --mode line abc`,
        '10\n11\n12\n',
      ],
      [`duh -q -B 'let max = ""' 'line => { max = line }' -E 'await max' -E '({ max })' -c abc`, 'c\n{"max":"c"}\n'],
      [`duh -B 'seen = ""' --after-each 'seen += line + index' 'line => null' -E seen abc`, 'a0b1c2\n'],
      [`duh -B 'n = 0' 'line => { n++ }' -E '() => n' abc abc`, '6\n'],
      [`duh --arg n=2 -B 'n = +n' -n 'n + 1'`, '3\n'],
      [`echo 'module.exports = line => { total++ }' > m.js; duh -B 'let total = 0' -f m.js -E total abc`, '3\n'],
      [`echo 'export let n = 0; export default line => { n++ }' > m.mjs; duh -f m.mjs -E n abc`, '3\n'],
      [`duh 'line => { let n = 0; n++ }' -E n abc`, '', fails(/n is declared inside the function.*--begin/)],
      [`duh 'line => { max += 1 }' abc`, '', fails(/--begin 'max = 0'/)],
      [`duh -B 'return 1' 'line => line' abc`, '', fails(/cannot return/, 2)],
    ],
    files,
  )
})

describe('names in scope', () => {
  const packages = 'mkdir node_modules; ln -s "$PROJECT"/node_modules/{ramda,fluture} node_modules;'
  commands(
    [
      [
        `duh -n -c '[typeof crypto.createHash, os.EOL, kebabCase("aB"), _.VERSION > "4", isNaN("a")]'`,
        '["function","\\n","a-b",true,true]\n',
      ],
      [`duh -n 'toString(1)'`, '"1"\n'],
      [`duh -n -r --arg path=007 --arg 'size=a=b' 'path + size'`, '007a=b\n'],
      [
        `printf 'k,v\\na,1\\n' > t.csv; duh -n -c --load t=t.csv --load s=abc --load d=d.json '[t, s, d["x-y"]]'`,
        '[[{"k":"a","v":1}],"a\\nb\\nc\\n",3]\n',
      ],
      [`duh -n --load t=nope.json t`, '', fails(/nope\.json: no such file/)],
      [`duh -n --arg 'a-b=1' 1`, '', fails(/--arg needs a name/, 2)],
      [`echo 'export default 2; export const b = 1' > my-lib.mjs; duh -n -M ./my-lib.mjs myLib`, '2\n'],
      [`${packages} duh -c --use-all ramda 'pipe(prop("items"), pluck("n"), map(add(1)))' d.json`, '[2,3]\n'],
      [`${packages} duh -M R=ramda -P 'R.path(["a", "b"]) | R.sum' d.json`, '3\n'],
      [`${packages} duh -M F=fluture 'line => F.after(1)(line + line)' abc`, 'aa\nbb\ncc\n'],
      [
        `${packages} duh --use-all fluture -e 'line => resolve(line)' -e 'map(s => s + 1)' -e promise abc`,
        'a1\nb1\nc1\n',
      ],
      [`${packages} duh -M F=fluture 'line => F.reject(Error("no"))' abc`, '', fails(/abc:1: no/)],
      [
        `echo 'global.size = 1' > .lambduh.js; duh helpers --arg a=1 | grep -E '^(a|size|fs) ' | tr -s ' ' | sed 's, /.*/, ,'`,
        'a --arg\nsize .lambduh.js\nfs Node core module\n',
      ],
    ],
    files,
  )
})
