import { Terminal } from '@xterm/headless'
import { keys, terminal } from './terminal'

/** Like `terminal`, but what the command prints is drawn by a terminal emulator, whose screen can be looked at. */
export function screen(box, command, { rows = 24, columns = 80, env } = {}) {
  const emulator = new Terminal({ rows, cols: columns, allowProposedApi: true })
  let changed = () => {}
  let ended = false
  const onData = chunk => emulator.write(chunk, () => changed())
  const session = terminal(box, command, { rows, columns, env, onData })
  const finished = session.finished().then(async result => {
    await new Promise(resolve => emulator.write('', resolve))
    ended = true
    changed()
    return result
  })

  function lines() {
    const { active } = emulator.buffer
    const lineAt = row => active.getLine(active.baseY + row).translateToString(true, 0, emulator.cols)
    return Array.from({ length: emulator.rows }, (_, row) => lineAt(row).trimEnd())
  }

  /** Resolves to the lines, once a whole frame holds each of these texts or patterns. */
  async function shows(...expected) {
    const isThere = text => expected.every(part => (part.test ? part.test(text) : text.includes(part)))
    // The cursor is hidden while a frame is drawn.
    while (emulator._core.coreService.isCursorHidden || !isThere(lines().join('\n'))) {
      if (ended)
        throw new Error(`The screen never showed ${expected.join(' and ')}. It ended as:\n${lines().join('\n')}`)
      await new Promise(resolve => (changed = resolve))
    }
    return lines()
  }

  return {
    emulator,
    lines,
    shows,
    send: session.send,
    /** Puts `code` in place of the function. */
    retype: code => session.send(keys.end + keys.ctrlU + code),
    finished: () => finished,
    /** Presses Escape, and waits for the end. */
    async leave() {
      session.send(keys.escape)
      const { code } = await finished
      if (code !== 130) throw new Error(`Escape ended the command with ${code}.`)
    },
  }
}
