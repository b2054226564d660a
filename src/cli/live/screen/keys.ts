import { emitKeypressEvents, type Interface, type Key } from 'node:readline'
import type { ReadStream } from 'node:tty'

/** A key such as `enter` or `ctrl-left`, or text that was typed or pasted. */
export interface Keystroke {
  name: string
  text?: string
}

/** Escape is also how other keys start, so it counts only when nothing follows for this long. */
const ESCAPE_MS = 50

/** Gives a function that stops the listening. */
export function listenForKeys(input: ReadStream, onKey: (keystroke: Keystroke) => void): () => void {
  let pasted: string | undefined
  function onKeypress(text: string | undefined, key: Key): void {
    if (key.name === 'paste-start') pasted = ''
    else if (pasted === undefined) onKey(keystrokeOf(text, key))
    else if (key.name !== 'paste-end') pasted += key.sequence
    else {
      // A line break in a paste is part of the code, and never Enter.
      const code = pasted.replace(/\r\n?/g, '\n').replace(/\n+$|[^\P{Cc}\t\n]/gu, '')
      pasted = undefined
      onKey({ name: 'paste', text: code })
    }
  }
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface)
  input.on('keypress', onKeypress)
  return () => input.off('keypress', onKeypress)
}

function keystrokeOf(text: string | undefined, { name = '', ctrl, meta, shift, sequence }: Key): Keystroke {
  if (text !== undefined && !meta && /^\P{Cc}+$/u.test(text)) return { name: 'text', text }
  if (name === 'escape' || sequence === '\x1b\x03') return { name: 'escape' }
  if (sequence === '\x1f') return { name: 'ctrl-_' }
  const modifiers = `${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${shift ? 'shift-' : ''}`
  return { name: modifiers + (name === 'return' ? 'enter' : name) }
}
