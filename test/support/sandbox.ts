import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

export const project = path.resolve(__dirname, '../..')
export const launcher = path.join(project, 'bin/duh.js')

const roots = []

export function removeSandboxes() {
  for (const root of roots.splice(0)) fs.rmSync(root, { recursive: true, force: true })
}

/** An empty folder with its own HOME and the built `duh` on the PATH, holding `files` (name: content). */
export function sandbox(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'duh-test-')))
  roots.push(root)
  const [home, cwd, bin] = ['home', 'work', 'bin'].map(name => path.join(root, name))
  for (const folder of [home, cwd, bin]) fs.mkdirSync(folder)
  for (const name of ['duh', 'lambduh']) fs.symlinkSync(launcher, path.join(bin, name))
  const PATH = [bin, path.dirname(process.execPath), process.env.PATH].join(path.delimiter)
  const env = { PATH, HOME: home, LANG: 'C.UTF-8', PROJECT: project }

  function run(program, args, options) {
    // Detached, a command has no controlling terminal, so it behaves the same in a shell and in CI.
    const settings = { cwd, input: '', timeout: 60_000, maxBuffer: 2 ** 28, detached: true, ...options }
    const result = spawnSync(program, args, { ...settings, env: { ...env, ...options.env } })
    if (result.error && result.error.code !== 'EPIPE') throw result.error
    return { out: String(result.stdout), err: String(result.stderr), code: result.status ?? result.signal }
  }

  const box = {
    root,
    home,
    cwd,
    env,
    path: name => path.resolve(cwd, name),
    read: name => fs.readFileSync(box.path(name), 'utf8'),
    bytes: name => fs.readFileSync(box.path(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(box.path(name)), { recursive: true })
      fs.writeFileSync(box.path(name), content)
    },
    /** Runs the built command. Options: `input`, `env`, `cwd`. */
    duh: (args, options = {}) => run(process.execPath, [launcher, ...args], options),
    sh: (command, options = {}) => run('bash', ['-o', 'pipefail', '-c', command], options),
  }
  for (const [name, content] of Object.entries(files)) box.write(name, content)
  return box
}

/** The result of a run that printed `out` and had nothing to complain about. */
export const printed = out => ({ out, err: '', code: 0 })
