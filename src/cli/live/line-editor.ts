import { graphemesOf } from './screen/cells'

type Motion = (before: string, after: string) => number

const lengthOf = (pattern: RegExp, text: string): number => pattern.exec(text)?.[0].length ?? 0

/** How far each motion takes the cursor. */
const motions = {
  left: before => -(graphemesOf(before).at(-1)?.length ?? 0),
  right: (_, after) => graphemesOf(after).at(0)?.length ?? 0,
  wordLeft: before => -lengthOf(/[\p{ID_Continue}$]*[^\p{ID_Continue}$]*$/u, before),
  wordRight: (_, after) => lengthOf(/^[^\p{ID_Continue}$]*[\p{ID_Continue}$]*/u, after),
  spaceLeft: before => -lengthOf(/\S*\s*$/, before),
  start: before => -before.length,
  end: (_, after) => after.length,
} satisfies Record<string, Motion>

const { left, right, wordLeft, wordRight, spaceLeft, start, end } = motions

// The keys of readline, as shells have them.
// prettier-ignore
const moves: Record<string, Motion | undefined> = {
  left, 'ctrl-b': left, 'ctrl-left': wordLeft, 'alt-left': wordLeft, 'alt-b': wordLeft, home: start, 'ctrl-a': start,
  right, 'ctrl-f': right, 'ctrl-right': wordRight, 'alt-right': wordRight, 'alt-f': wordRight, end, 'ctrl-e': end,
}
const deletions: Record<string, Motion | undefined> = { backspace: left, delete: right, 'ctrl-d': right }
// prettier-ignore
const cuts: Record<string, Motion | undefined> = {
  'ctrl-u': start, 'ctrl-w': spaceLeft, 'alt-backspace': wordLeft,
  'ctrl-k': end, 'alt-d': wordRight, 'ctrl-delete': wordRight,
}

/** The function's text and the cursor in it. */
export class LineEditor {
  cursor: number
  private cutText = ''
  private readonly earlier: { text: string; cursor: number }[] = []

  constructor(public text: string) {
    this.cursor = text.length
  }

  /** Does what a key such as `ctrl-a` does, if it is an editing key. */
  press(key: string): void {
    const motion = moves[key] ?? deletions[key] ?? cuts[key]
    if (key === 'ctrl-y') this.insert(this.cutText)
    if (key === 'ctrl-_') Object.assign(this, this.earlier.pop())
    if (!motion) return
    const { text, cursor } = this
    const target = cursor + motion(text.slice(0, cursor), text.slice(cursor))
    const [from, to] = [Math.min(cursor, target), Math.max(cursor, target)]
    if (cuts[key] && from < to) this.cutText = text.slice(from, to)
    if (moves[key]) this.cursor = target
    else this.replace(from, to, '')
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, text)
  }

  replace(from: number, to: number, replacement: string): void {
    const { text, cursor } = this
    this.text = text.slice(0, from) + replacement + text.slice(to)
    this.cursor = from + replacement.length
    if (this.text !== text) this.earlier.push({ text, cursor })
  }
}
