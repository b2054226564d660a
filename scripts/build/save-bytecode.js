// Runs the commonest one-liners in this process, then saves what V8 compiled for them. Start it in an empty folder.
const fs = require('node:fs')
const path = require('node:path')
const { setFlagsFromString } = require('node:v8')
const { Script } = require('node:vm')

const samples = {
  'a.txt': 'one two\nthree four\n',
  'a.json': '{ "name": "a", "list": [1, 2.5, true, null] }\n',
  'a.jsonl': '{"n":1}\n{"n":2}\n',
  'a.csv': 'name,n\nAda,1\nBo,2\n',
}

const runs = [
  ['line => line.replace(/o/g, "0") + `${line.length}`', 'a.txt'],
  ['fields[1]', 'a.txt'],
  ['-c', 'json => ({ ...json, list: json.list.map(x => [x]) })', 'a.json'],
  ['-r', '.name', 'a.json'],
  ['a.json'],
  ['row => { if (row.n > 1 && !row.name) return row }', 'a.jsonl'],
  ['row => row.n > 1', 'a.csv'],
  ['rows => sortBy(map(groupBy(rows, "name"), (group, name) => ({ name, n: sumBy(group, "n") })), "n")', 'a.csv'],
  ['rows => [countBy(rows, "n"), keyBy(uniqBy(rows, "n"), "name"), orderBy(rows, "n", "desc")].length', 'a.csv'],
  ['json => mapValues(_.pick(omit(json, "list"), "name"), camelCase)', 'a.json'],
  ['json => zipObject(flatten(["a"]), without(json.list, 1))', 'a.json'],
  ['pick(["name"])', 'a.json'],
  ['line.toUpperCase()'],
]

for (const [name, text] of Object.entries(samples)) fs.writeFileSync(name, text)

// Requiring the launcher runs a command, so give it the least to do.
process.argv.splice(2, Infinity, '--version')
const { dist, nameOf, cacheOf, copyOf, HEAD, TAIL, load } = require('../../bin/duh.js')

/** Each file that a run has loaded. */
const compiled = new Map()

function scriptOf(file) {
  if (!compiled.has(file)) {
    const source = HEAD + fs.readFileSync(file, 'utf8') + TAIL
    // A copy, since V8 would save all of the path that the name was cut from.
    const filename = Buffer.from(nameOf(file)).toString()
    compiled.set(file, new Script(source, { filename }))
  }
  return compiled.get(file)
}

// The bytecode would note which functions got machine code here, and every run would compile those at their first call.
setFlagsFromString('--no-sparkplug')
process.setMaxListeners(0)
process.on('beforeExit', () => {
  if (runs.length > 0) return void setImmediate(runAfresh, runs.shift())
  setFlagsFromString('--sparkplug')
  compiled.forEach(save)
})

function save(script, file) {
  const bytecode = script.createCachedData()
  fs.writeFileSync(cacheOf(file), bytecode)
  fs.writeFileSync(copyOf(file), Buffer.concat([fs.readFileSync(file), bytecode]))
}

function runAfresh(args) {
  for (const file of Object.keys(require.cache)) if (path.dirname(file) === dist) delete require.cache[file]
  process.argv.splice(2, Infinity, ...args)
  load('./cli.js', scriptOf)
}
