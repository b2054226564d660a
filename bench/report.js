const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')

const versionCommands = {
  mawk: 'mawk -W version',
  perl: `perl -e 'print $^V'`,
  // fx has no option for it.
  fx: `echo ${require('./peers/package.json').dependencies.fx}`,
}

function versionOf(program, shell) {
  const text = shell.output(`${versionCommands[program] ?? `${program} --version`} 2>&1 || true`)
  return /\d+(\.\d+)+/.exec(text.split('\n')[0])?.[0] ?? '(version unknown)'
}

/** The hardware and the versions of these programs. */
function setting(programs, shell) {
  const memory = Math.round(os.totalmem() / 2 ** 30)
  const machine = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${memory} GiB`
  const versions = programs.map(program => `${program} ${versionOf(program, shell)}`).join(', ')
  return `Machine: ${machine}, ${os.type()} ${os.release()} ${os.arch()}.\n\nVersions: ${versions}.`
}

function table(header, rows) {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map(row => row[column].length)))
  const line = cells => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`
  return [header, widths.map(width => '-'.repeat(width)), ...rows].map(line).join('\n')
}

const whole = number => Math.round(number).toLocaleString('en')
const asTime = seconds => `${seconds < 0.1 ? (seconds * 1000).toFixed(1) : whole(seconds * 1000)} ms`
const asMemory = megabytes => (megabytes === undefined ? 'not measured' : `${whole(megabytes)} MB`)

function sizeOf(input, folder) {
  const file = path.join(folder, input)
  const stats = fs.statSync(file)
  if (stats.isDirectory()) return `${whole(fs.readdirSync(file).length)} files`
  return stats.size < 1e6 ? `${whole(stats.size)} bytes` : `${whole(stats.size / 1e6)} MB`
}

const describeInput = (input, folder) => `${input}, ${sizeOf(input, folder)}`

/** Puts `text` between the two comments that say `name` in the page on performance. */
function writeToDocs(name, text) {
  const page = path.join(__dirname, '../docs/performance.md')
  const mark = `<!-- ${name} -->`
  const [before, , after] = fs.readFileSync(page, 'utf8').split(mark)
  if (after === undefined) throw new Error(`${page} has no two lines that say ${mark}`)
  fs.writeFileSync(page, `${before}${mark}\n\n${text}\n\n${mark}${after}`)
}

module.exports = { asMemory, asTime, describeInput, setting, table, writeToDocs }
