// Runs the commonest one-liners in this process, then saves what V8 compiled for them. Start it in an empty folder.
const fs = require('node:fs')
const path = require('node:path')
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
  ['line.toUpperCase()'],
]

for (const [name, text] of Object.entries(samples)) fs.writeFileSync(name, text)

// Requiring the launcher runs a command, so give it the least to do.
process.argv.splice(2, Infinity, '--version')
const { NAME, bundle, cacheFile, copyFile, HEAD, TAIL, aligned, run } = require('../../bin/duh.js')
const source = HEAD + fs.readFileSync(bundle, 'latin1') + TAIL
if (/[^\n -~\t]/.test(source)) throw new Error(`${bundle} is not all printable ASCII, as the launcher needs it to be.`)
const script = new Script(source, { filename: NAME })

process.setMaxListeners(0)
process.on('beforeExit', () => {
  if (runs.length > 0) setImmediate(runAfresh, runs.shift())
  else save(script.createCachedData())
})

function save(bytecode) {
  fs.writeFileSync(cacheFile, Buffer.concat([Buffer.from(source.padEnd(aligned(source.length + 1), '\0')), bytecode]))
  fs.writeFileSync(copyFile, bytecode)
}

function runAfresh(args) {
  for (const file of Object.keys(require.cache))
    if (path.dirname(file) === path.dirname(bundle)) delete require.cache[file]
  process.argv.splice(2, Infinity, ...args)
  run(script)
}
