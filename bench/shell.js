const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')

const root = path.join(__dirname, '..')

/** Runs commands in `folder`, with this checkout as `duh` and with a home and a journal of their own. */
function shellIn(folder) {
  const bin = path.join(folder, 'bin')
  fs.rmSync(bin, { recursive: true, force: true })
  fs.mkdirSync(bin, { recursive: true })
  fs.symlinkSync(path.join(root, 'bin/duh.js'), path.join(bin, 'duh'))
  fs.symlinkSync(process.execPath, path.join(bin, 'node'))
  // Built afresh, because variables such as NODE_EXTRA_CA_CERTS and NODE_OPTIONS slow every start of Node.
  const env = {
    PATH: [bin, process.env.PATH, path.join(root, 'node_modules/.bin')].join(path.delimiter),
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
    output,
    has: program => spawn('sh', ['-c', `command -v ${program}`]).status === 0,

    /** The median seconds of each command, timed side by side with its output going to a pipe. */
    time(commands, { runs, prepare, direct }) {
      const options = ['--runs', String(runs), '--output=pipe', '--export-json', 'times.json']
      if (prepare) options.push('--prepare', prepare)
      // Otherwise hyperfine subtracts its estimate of a shell's start, which blurs short runs.
      if (direct) options.push('--shell=none')
      run('hyperfine', [...options, ...commands])
      return JSON.parse(readOnce('times.json')).results.map(({ median }) => median)
    },

    /** What a command prints, and the peak megabytes of its largest process where GNU time is installed. */
    observe(command) {
      const time = ['time', 'gtime'].find(program => spawn(program, ['-f', '%M', 'true']).status === 0)
      if (!time) return { printed: output(command) }
      const printed = run(time, ['-f', '%M', '-o', 'peak.txt', 'sh', '-c', command])
      return { printed, megabytes: (Number(readOnce('peak.txt')) * 1024) / 1e6 }
    },
  }
}

module.exports = { shellIn }
