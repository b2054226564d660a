import { writeAll } from '../../../io/descriptor'
import { findTerminal, type UserTerminal } from '../../prompts/user-terminal'
import { listenForKeys, type Keystroke } from './keys'

// The alternate screen, no wrapping, and marks around a paste.
const ENTER = '\x1b[?1049h\x1b[?7l\x1b[?2004h'
const LEAVE = '\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l'
const [HIDE_CURSOR, SHOW_CURSOR] = ['\x1b[?25l', '\x1b[?25h']
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGABRT', 'SIGALRM', 'SIGUSR2', 'SIGXCPU'] as const

export interface Size {
  rows: number
  columns: number
}

export interface Frame {
  /** One for each row, none of them wider than the screen. */
  lines: string[]
  cursor: { row: number; column: number }
}

interface Handlers {
  onKey(keystroke: Keystroke): void
  onRedraw(): void
}

/** The whole terminal, which is put back as it was however the process ends. */
export class Screen {
  size: Size
  private undoOpening: (() => void)[] = []
  private onRedraw = (): void => {}

  constructor(private readonly terminal: UserTerminal) {
    this.size = sizeOf(terminal)
  }

  open({ onKey, onRedraw }: Handlers): void {
    const { input } = this.terminal
    this.onRedraw = onRedraw
    const listen = (emitter: NodeJS.EventEmitter, event: string, listener: () => void): void => {
      emitter.on(event, listener)
      this.undoOpening.push(() => emitter.off(event, listener))
    }
    const endBy = (signal: NodeJS.Signals) => (): void => {
      this.close()
      process.kill(process.pid, signal)
    }
    listen(process, 'exit', () => this.close())
    for (const signal of ENDING_SIGNALS) listen(process, signal, endBy(signal))
    for (const event of ['end', 'error']) listen(input, event, endBy('SIGHUP'))
    listen(process, 'SIGWINCH', () => this.resize())
    this.undoOpening.push(listenForKeys(input, onKey), () => this.release())
    this.take()
  }

  close(): void {
    for (const undo of this.undoOpening.splice(0).reverse()) undo()
  }

  /** Ctrl-Z, which in raw mode is only a key. The whole pipeline stops, as it would have. */
  suspend(): void {
    if (process.platform === 'win32') return
    this.release()
    process.kill(0, 'SIGTSTP')
    this.take()
    this.resize()
  }

  draw({ lines, cursor }: Frame): void {
    const moveTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`
    const rows = lines.map((line, row) => moveTo(row, 0) + line).join('')
    this.write(HIDE_CURSOR + rows + moveTo(cursor.row, cursor.column) + SHOW_CURSOR)
  }

  private take(): void {
    this.terminal.input.setRawMode(true).resume()
    this.write(ENTER)
  }

  private release(): void {
    this.write(LEAVE)
    this.terminal.input.setRawMode(false).pause()
  }

  private resize(): void {
    // Node keeps only the standard streams' sizes up to date.
    const reopened = findTerminal()
    if (reopened) this.size = sizeOf(reopened)
    reopened?.close()
    this.onRedraw()
  }

  private write(text: string): void {
    try {
      // Only the stream knows how to send Unicode to a Windows console.
      if (process.platform === 'win32') this.terminal.output.write(text)
      else writeAll(this.terminal.outputDescriptor, Buffer.from(text))
    } catch {
      // The terminal is gone, and its hang-up ends the process.
    }
  }
}

function sizeOf({ output }: UserTerminal): Size {
  return { rows: output.rows || 24, columns: output.columns || 80 }
}
