const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')

const root = path.join(__dirname, '..')
const npmPeers = path.join(__dirname, 'peers')
const hasNpmPeers = () => fs.existsSync(path.join(npmPeers, 'node_modules/@duckdb/node-api'))

/** If this fails, those peers are skipped like any other that is missing. */
function installNpmPeers() {
  if (hasNpmPeers()) return
  console.error('Installing DuckDB and fx into bench/peers...')
  spawnSync('npm', ['install', '--no-package-lock', '--prefix', npmPeers], { stdio: ['ignore', 2, 2] })
}

/** Runs commands in `folder`, with this checkout as `duh` and with a home and a journal of their own. */
function shellIn(folder) {
  const bin = path.join(folder, 'bin')
  fs.rmSync(bin, { recursive: true, force: true })
  fs.mkdirSync(bin, { recursive: true })
  fs.symlinkSync(path.join(root, 'bin/duh.js'), path.join(bin, 'duh'))
  fs.symlinkSync(process.execPath, path.join(bin, 'node'))
  if (hasNpmPeers()) fs.symlinkSync(path.join(npmPeers, 'duckdb.js'), path.join(bin, 'duckdb'))
  // Built afresh, because variables such as NODE_EXTRA_CA_CERTS and NODE_OPTIONS slow every start of Node.
  const env = {
    PATH: [bin, path.join(npmPeers, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
    HOME: folder,
    XDG_STATE_HOME: path.join(folder, 'state'),
    LANG: 'C.UTF-8',
  }
  const spawn = (program, args) => spawnSync(program, args, { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 29 })

  function run(program, args) {
    const { error, status, signal, stdout, stderr } = spawn(program, args)
    if (!error && status === 0) return stdout
    if (signal === 'SIGINT' || status === 130) throw Object.assign(new Error('interrupted'), { interrupted: true })
    throw new Error(`${[program, ...args].join(' ')} failed (${error?.message ?? signal ?? status})\n${stderr ?? ''}`)
  }

  function readOnce(name) {
    const file = path.join(folder, name)
    const text = fs.readFileSync(file, 'utf8')
    fs.rmSync(file)
    return text
  }

  const output = command => run('sh', ['-c', command])
  return {
    folder,
    env,
    output,
    has: program => spawn('sh', ['-c', `command -v ${program}`]).status === 0,

    /** The median seconds and the mean CPU seconds of each command, timed side by side with its output going to a pipe. */
    time(commands, { runs, prepare, direct }) {
      const options = ['--runs', String(runs), '--output=pipe', '--export-json', 'times.json']
      if (prepare) options.push('--prepare', prepare)
      // Otherwise hyperfine subtracts its estimate of a shell's start, which blurs short runs.
      if (direct) options.push('--shell=none')
      run('hyperfine', [...options, ...commands])
      return JSON.parse(readOnce('times.json')).results.map(({ median, user, system }) => ({
        seconds: median,
        cpu: user + system,
      }))
    },

    /** What a command prints and how long that takes, with its peak megabytes where GNU time is installed. */
    observe(command) {
      const time = ['time', 'gtime'].find(program => spawn(program, ['-f', '%M', 'true']).status === 0)
      const toFile = `${command} > printed.txt`
      const start = performance.now()
      if (time) run(time, ['-f', '%M', '-o', 'peak.txt', 'sh', '-c', toFile])
      else output(toFile)
      const seconds = (performance.now() - start) / 1000
      const megabytes = time && (Number(readOnce('peak.txt')) * 1024) / 1e6
      return { printed: readOnce('printed.txt'), seconds, megabytes }
    },
  }
}

module.exports = { installNpmPeers, shellIn }
