const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const loadSource = require('../scripts/load-source')
const { makeInput } = require('./inputs')
const { asTime, describeInput, setting, table, writeToDocs } = require('./report')

const { screen } = loadSource(path.join(__dirname, '../test/support/screen.ts'))

/** The pause between keys: a steady typist's. */
const KEY_MS = 150
const KEYS = '1234567890'.repeat(2)

/** `factor` makes the input about 1 GB. Each key adds a digit at `|`, which then shows in the result. */
const cases = [
  { input: 'access.log', factor: 8.4, code: 'line => "#|" + line' },
  { input: 'sales.csv', factor: 21, code: 'row => ({ mark: "#|", ...row })' },
  { input: 'orders.json', factor: 28, code: 'json => json.map(order => ({ mark: "#|", ...order }))' },
]

const header = ['input', 'first screen', 'key shown', 'its result shown', 'slowest result']

const median = times => times.toSorted((a, b) => a - b)[times.length >> 1]
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds))

/** Milliseconds, as an emulated terminal sees them: to the first result, and from each key to its echo and its result. */
async function timeSession(shell, file, code) {
  const [before, after] = code.split('|')
  const box = { cwd: shell.folder, env: shell.env }
  const live = screen(box, `echo ready; read; duh --live '${before}${after}' ${file}`, { rows: 40, columns: 120 })
  await live.shows('ready')
  const start = performance.now()
  live.send('\r')
  await live.shows('sample: ')
  const times = { first: performance.now() - start, echoes: [], results: [] }
  live.send('\x1b[D'.repeat(after.length))
  await pause(1000)
  let mark = '#'
  for (const key of KEYS) {
    mark += key
    const pressed = performance.now()
    live.send(key)
    await live.shows(mark)
    times.echoes.push(performance.now() - pressed)
    await live.shows(new RegExp(`\\n.*${mark}`))
    times.results.push(performance.now() - pressed)
    await pause(KEY_MS)
  }
  await live.leave()
  return times
}

/** The large input is not kept. */
async function measure({ input, factor, code }, shell, { size, runs }) {
  const folder = path.join(shell.folder, 'large')
  try {
    makeInput(input, folder, size * factor)
    const sessions = []
    for (let run = 0; run < runs; run++) sessions.push(await timeSession(shell, `large/${input}`, code))
    const first = median(sessions.map(session => session.first))
    const [echoes, results] = ['echoes', 'results'].map(kind => sessions.flatMap(session => session[kind]))
    const shown = milliseconds => asTime(milliseconds / 1000)
    return [describeInput(input, folder), ...[first, median(echoes), median(results), Math.max(...results)].map(shown)]
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

async function report(shell, options) {
  const rows = []
  for (const entry of cases) {
    console.error(`${entry.input}...`)
    rows.push(await measure(entry, shell, options))
  }
  // These times cannot be taken in turns with a peer's, so other work on the machine shows in them.
  const runs = `Runs: ${options.runs}, of ${KEYS.length} keys each. Load average: ${os.loadavg()[0].toFixed(1)}.`
  const text = `${table(header, rows)}\n\n${runs} ${setting(['duh', 'node'], shell)}`
  console.log(`\n${text}`)
  if (options.write) writeToDocs('bench --live', text)
}

module.exports = { report }
