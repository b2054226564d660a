import { spawn } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'

export const keys = {
  enter: '\r',
  up: '\x1b[A',
  down: '\x1b[B',
  left: '\x1b[D',
  shiftRight: '\x1b[1;2C',
  pageDown: '\x1b[6~',
  end: '\x1b[F',
  tab: '\t',
  backspace: '\x7f',
  escape: '\x1b',
  ctrlA: '\x01',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlR: '\x12',
  ctrlU: '\x15',
}

const PATIENCE = 60_000

/** Starts a bash command in a real pseudo-terminal, in a sandbox's folder. Options: `env`, `rows`, `columns`, `onData`. */
export function terminal(box, command, { env = {}, rows = 24, columns = 80, onData } = {}) {
  const script = `stty rows ${rows} cols ${columns}; exec bash -o pipefail -c "$COMMAND"`
  const child = spawn('script', ['--quiet', '--return', '--flush', '--command', script, '/dev/null'], {
    cwd: box.cwd,
    env: { ...box.env, SHELL: '/bin/sh', TERM: 'xterm', COMMAND: command, ...env },
    timeout: PATIENCE,
  })
  let raw = ''
  let seen = 0
  let ended = false
  let changed = () => {}
  const text = () => stripVTControlCharacters(raw).replaceAll('\r', '')

  child.stdin.on('error', () => {})
  child.stdout.setEncoding('utf8').on('data', chunk => {
    raw += chunk
    onData?.(chunk)
    changed()
  })
  const closed = new Promise(resolve => {
    child.on('close', (code, signal) => {
      ended = true
      changed()
      resolve(code ?? signal)
    })
  })

  return {
    /** Resolves once `expected` has appeared after whatever was last waited for. */
    async waitFor(expected) {
      while (!text().includes(expected, seen)) {
        if (ended) throw new Error(`The terminal never showed ${JSON.stringify(expected)}. It showed:\n${text()}`)
        await new Promise(resolve => (changed = resolve))
      }
      seen = text().indexOf(expected, seen) + expected.length
    },
    shown: text,
    send: typed => void child.stdin.write(typed),
    /** Waits for the end. `text` is all that was shown, less the escape sequences that `raw` keeps. */
    async finished() {
      const code = await closed
      return { code, text: text(), raw }
    },
  }
}
