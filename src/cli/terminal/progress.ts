import { counted } from '../../base/words'
import { isTerminal, showStatus, STDERR } from './streams'

export interface Progress {
  advance(amount: number): void
  finish(): void
}

const FIRST_DRAW_MS = 1000
const REDRAW_MS = 100
const WIDTH = 24

const totalTexts = {
  files: (total: number) => ` of ${counted(total, 'file')}`,
  bytes: (total: number) => ` of ${(total / 1e6).toFixed(1)} MB`,
  share: () => '',
}

/** A bar on a terminal, for work that lasts over a second. `advance` draws it, as timers cannot fire in a busy loop. */
export function startProgress(label: string, total: number, unit: keyof typeof totalTexts): Progress {
  let done = 0
  let nextDraw = Date.now() + FIRST_DRAW_MS
  let drawn = false
  return {
    advance(amount) {
      done += amount
      if (Date.now() < nextDraw) return
      drawn = total > 0 && isTerminal(STDERR)
      nextDraw = drawn ? Date.now() + REDRAW_MS : Infinity
      if (drawn) showStatus(`${label} ${bar(Math.min(done / total, 1))}${totalTexts[unit](total)}`)
    },
    finish() {
      if (drawn) showStatus('')
    },
  }
}

function bar(share: number): string {
  return `[${'#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '-')}] ${Math.floor(share * 100)}%`
}
