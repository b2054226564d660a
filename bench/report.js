const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')

const versionCommands = {
  mawk: 'mawk -W version',
  perl: `perl -e 'print $^V'`,
  // fx has no option for it.
  fx: `node -p 'require(require("path").join(fs.realpathSync(process.argv[1]), "../package.json")).version' "$(command -v fx)"`,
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
const verdict = met => (met ? 'met' : 'MISSED')

function sizeOf(input, folder) {
  const file = path.join(folder, input)
  const stats = fs.statSync(file)
  if (stats.isDirectory()) return `${whole(fs.readdirSync(file).length)} files`
  return stats.size < 1e6 ? `${whole(stats.size)} bytes` : `${whole(stats.size / 1e6)} MB`
}

module.exports = { asMemory, asTime, setting, sizeOf, table, verdict }
