const path = require('node:path')
const { parseArgs } = require('node:util')
const { jobs, scaledJobs } = require('./jobs')
const { setting, table, writeToDocs } = require('./report')
const { installNpmPeers, shellIn } = require('./shell')

const usage = `Usage: npm run bench -- [JOB ...] [--scale | --live] [--size FACTOR] [--runs N] [--tools A,B] [--write]

  JOB      ${Object.keys(jobs).join(' ')}
  --scale  Run duh alone at ten times the size: ${Object.keys(scaledJobs).join(' ')}
  --live   Time the screen of duh --live on inputs of 1 GB
  --size   Multiply the size of each input, by 0.01 say for a quick trial (default 1)
  --runs   Time each command N times and report the median (default 5)
  --tools  Compare with these peers only
  --write  Put the table into docs/performance.md`

const options = {
  scale: { type: 'boolean' },
  live: { type: 'boolean' },
  size: { type: 'string', default: '1' },
  runs: { type: 'string', default: '5' },
  tools: { type: 'string' },
  write: { type: 'boolean' },
  help: { type: 'boolean' },
}

function chooseJobs(names, { scale, tools }) {
  const known = scale ? scaledJobs : jobs
  const isWanted = ([peer]) => !scale && (tools?.split(',').includes(peer) ?? true)
  return (names.length > 0 ? names : Object.keys(known)).map(name => {
    if (!Object.hasOwn(known, name)) throw new Error(`there is no job named ${name}\n\n${usage}`)
    return { ...known[name], peers: Object.fromEntries(Object.entries(known[name].peers ?? {}).filter(isWanted)) }
  })
}

async function main() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  if (values.help) return console.log(usage)
  const [size, runs] = [Number(values.size), Number(values.runs)]
  if (!(size > 0 && Number.isInteger(runs) && runs > 0)) throw new Error(`--size and --runs take positive numbers`)
  if (values.write && (positionals.length > 0 || values.tools || size !== 1))
    throw new Error('--write takes every job and peer, at the usual size')
  const chosen = values.live ? [] : chooseJobs(positionals, values)
  if (chosen.some(({ peers }) => peers.duckdb || peers.fx)) installNpmPeers()
  const shell = shellIn(path.join(__dirname, 'data', `size-${size}`))
  if (values.live) return require('./live').report(shell, { size, runs, write: values.write })
  if (!shell.has('hyperfine')) throw new Error('hyperfine is not installed, and it does the timing')

  const { header, measure } = values.scale ? require('./scale') : require('./compare')
  const rows = chosen.flatMap(job => {
    console.error(`\n${job.title} (${job.input})`)
    try {
      return measure(job, shell, { size, runs })
    } catch (error) {
      if (error.interrupted) throw error
      // The other jobs' figures took minutes, and are still good.
      console.error(error.message)
      process.exitCode = 1
      return [header.map((_, column) => [job.title, 'FAILED'][column] ?? '')]
    }
  })

  const programs = [...new Set(['duh', 'node', 'hyperfine', ...chosen.flatMap(job => Object.keys(job.peers))])]
  const missing = programs.filter(program => !shell.has(program))
  const paragraphs = [table(header, rows), `Runs: ${runs}. ${setting(programs.filter(shell.has), shell)}`]
  if (missing.length > 0) paragraphs.push(`Not installed, so skipped: ${missing.join(', ')}.`)
  console.log(`\n${paragraphs.join('\n\n')}`)
  if (values.write && !process.exitCode) writeToDocs(values.scale ? 'bench --scale' : 'bench', paragraphs.join('\n\n'))
}

// Ctrl-C then ends only the running command, whose failure unwinds through the clean-up.
process.on('SIGINT', () => process.exit(130))

main().catch(error => {
  console.error(`bench: ${error.message}`)
  process.exitCode = 1
})
