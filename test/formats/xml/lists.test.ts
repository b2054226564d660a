import { transform } from '../../../src/library/transform'

const source = `<r>
  <name>demo</name>
  <deps><dep id="1"><tag>x</tag></dep></deps>
  <modules><module>core</module></modules>
  <none/>
  <books><book id="7"><by>A</by></book><book>Tea</book></books>
</r>`

async function run(code, options = {}, text = source) {
  const onWarning = message => {
    throw new Error(message)
  }
  return transform(text, code, { file: 'a.xml', compact: true, onWarning, ...options })
}

// prettier-ignore
test.each([
  ['.r.deps.dep.$id', '1'],
  ['.r.deps.dep.map(d => d.$id)', ['1']],
  ['.r.deps.dep[0].tag[0]', 'x'],
  ['.r.deps.dep.at(-1).tag', 'x'],
  ['.r?.deps?.dep?.find(d => d.tag?.some(t => t === "x"))?.$id', '1'],
  ['.r.deps.dep.filter(Boolean).slice(0).flatMap(d => d.tag.map(t => t))', ['x']],
  ['.r.deps.dep.map(d => ({ tags: d.tag })).map(({ tags }) => tags.join())', ['x']],
  ['.r.deps.dep.reduce((n, d) => n + d.tag.filter(Boolean).length, 0)', 1],
  ['[...x.r.name]', ['demo']],
  ['({ r: { deps: { dep: [first] } } }) => first.$id', '1'],
  ['xml => { const { deps } = xml.r, all = deps.dep; for (const d of all) return d.$id }', '1'],
  ['xml => { for (let i = 0; i < xml.r.name.length; i++) return xml.r.name[i] }', 'demo'],
  ['xml => { for (const [i, d] of xml.r.deps.dep.entries()) return [i, ...d.tag] }', [0, 'x']],
  ['xml => { return ids(xml.r.deps); function ids(deps) { return deps.dep.map(d => d.$id) } }', ['1']],
  ['const key = "name"; xml => [xml.r[key].map(String), xml.r.none]', [['demo'], '']],
  ['Object.values(x.r.deps).map(list => list.map(d => d.$id))', [['1']]],
  ['Object.entries(x.r.deps).map(([name, list]) => [name, list[0].$id])', [['dep', '1']]],
  ['(x.r.deps.dep ?? []).map(d => d.$id)', ['1']],
  ['sortBy(x.r.deps.dep, "$id").map(d => d.tag[0])', ['x']],
  ['_.mapValues(groupBy(x.r.deps.dep, "$id"), ([d]) => [...d.tag])', { 1: ['x'] }],
  ['_(x.r.deps.dep).map("tag[0]").value()', ['x']],
  ['get(x, "r.deps.dep[0].$id")', '1'],
  ['flow(get("r.deps.dep"), map("$id"))', ['1']],
  [['.r.deps', '.dep', 'map(d => d.tag[0])'], ['x']],
  [['.r.name', 'first'], 'demo'],
  [xml => xml.r.deps.dep.map(dep => dep.$id), ['1']],

  ['.r.name.length', 4],
  ['.r.name.slice(1)', 'emo'],
  ['.r.name.includes("em")', true],
  ['.r.name[0].toUpperCase() + x.r.name.slice(1)', 'Demo'],
  ['.r.name.split("").map(String)[0]', 'd'],
  ['.r.modules.module.map(m => [m[0], m.length])', [['c', 4]]],
  ['.r.modules.module.length', 1],
  ['.r.modules.module.includes("co")', false],
  ['.r.deps.dep.length', 1],

  ['.r.none.item.map(String)', []],
  ['.r.none.item.length', 0],
  ['.r.books.book.map(b => b.by.length + b.by.map(String).length)', [2, 0]],
  ['.r.books.book.map(b => b.by?.[0] ?? "nobody")', ['A', 'nobody']],
  ['.r.books.book.filter(b => b.by).map(b => b.by[0])', ['A']],
  ['.r.books.book.map(b => b.$ ?? null)', [null, 'Tea']],
  ['.r.books.book.map(b => typeof b === "string" ? b : b.$ ?? b.$id)', ['7', 'Tea']],
])('%s', async (code, result) => expect(JSON.parse(await run(code))).toEqual(result))

test('a function that calls itself has its lists at every depth', async () => {
  const depth = 'const depth = node => 1 + Math.max(0, ...node.n.map(depth)); xml => depth(xml.n)'
  expect(await run(depth, {}, '<n>'.repeat(8) + '</n>'.repeat(8))).toBe('8\n')
})

test('a misspelt name does not pass for an empty list', async () => {
  await expect(run('.r.deps.depp.map(String)')).rejects.toThrow(/undefined/)
})

test('a length that may be meant as a count is reported', async () => {
  await expect(run('.r.a.length', {}, '<r><a>abc</a></r>')).rejects.toThrow('<a> occurs once')
  expect(await run('String(.r.a).length', {}, '<r><a>abc</a></r>')).toBe('3\n')
})

test('rows and gathered documents have their lists too', async () => {
  const text = '<r><p><t>ab</t></p></r>'
  expect(await run('row => [row.t[0]]', {}, text)).toBe('["ab"]\n')
  expect(await run('rows => rows.map(row => row.t[0])', {}, text)).toBe('["ab"]\n')
  expect(await run('all => all[0].r.p[0].t', { slurp: true }, text)).toBe('"ab"\n')
})

test.each([
  ['xml => { xml.r.name.sort(); xml.r.none.item.sort(); xml.r.books.book.forEach(b => b.by.reverse(b.$)) }', '', ''],
  ['xml => { xml.r.none.item.push(1) }', '<none/>', '<none>\n    <item>1</item>\n  </none>'],
  ['xml => { xml.r.none.a = 1 }', '<none/>', '<none>\n    <a>1</a>\n  </none>'],
  ['xml => { xml.r.name.$lang = "en" }', '<name>', '<name lang="en">'],
  ['xml => { xml.r.deps.extra.push("") }', '</deps>', '<extra/></deps>'],
])('%s changes only what it says', async (code, from, to) => {
  expect(await run(code)).toBe(source.replace(from, to) + '\n')
})
