const path = require('node:path')
const { parseArgs } = require('node:util')
const { jobs, streamingJobs } = require('./jobs')
const { setting, table } = require('./report')
const { shellIn } = require('./shell')

const usage = `Usage: npm run bench -- [JOB ...] [--scale] [--size FACTOR] [--runs N] [--tools A,B]

  JOB      ${Object.keys(jobs).join(' ')}
  --scale  Run duh alone at ten times the size: ${Object.keys(streamingJobs).join(' ')}
  --size   Multiply the size of each input, by 0.01 say for a quick trial (default 1)
  --runs   Time each command N times and report the median (default 5)
  --tools  Compare with these peers only`

const options = {
  scale: { type: 'boolean' },
  size: { type: 'string', default: '1' },
  runs: { type: 'string', default: '5' },
  tools: { type: 'string' },
  help: { type: 'boolean' },
}

function chooseJobs(names, { scale, tools }) {
  const known = scale ? streamingJobs : jobs
  const isWanted = ([peer]) => !scale && (tools?.split(',').includes(peer) ?? true)
  return (names.length > 0 ? names : Object.keys(known)).map(name => {
    if (!Object.hasOwn(known, name)) throw new Error(`there is no job named ${name}\n\n${usage}`)
    return { ...known[name], peers: Object.fromEntries(Object.entries(known[name].peers).filter(isWanted)) }
  })
}

function main() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  if (values.help) return console.log(usage)
  const [size, runs] = [Number(values.size), Number(values.runs)]
  if (!(size > 0 && Number.isInteger(runs) && runs > 0)) throw new Error(`--size and --runs take positive numbers`)
  const chosen = chooseJobs(positionals, values)
  const shell = shellIn(path.join(__dirname, 'data', `size-${size}`))
  if (!shell.has('hyperfine')) throw new Error('hyperfine is not installed, and it does the timing')

  const { header, measure } = values.scale ? require('./scale') : require('./compare')
  const rows = chosen.flatMap(job => {
    console.error(`${job.title}...`)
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
  const tiny = chosen.some(job => job.quick) ? ` (${runs * 10} for the tiny file)` : ''
  const extra = values.scale ? '' : `${tiny}; 1 for a peer over 3 s that sets no target`
  console.log(`${table(header, rows)}\n\nEach time is a median, with output to a pipe. Runs: ${runs}${extra}.\n`)
  console.log(setting(programs.filter(shell.has), shell))
  if (missing.length > 0) console.log(`\nNot installed, so skipped: ${missing.join(', ')}.`)
}

// Ctrl-C then ends only the running command, whose failure unwinds through the clean-up.
process.on('SIGINT', () => process.exit(130))

try {
  main()
} catch (error) {
  console.error(`bench: ${error.message}`)
  process.exitCode = 1
}
