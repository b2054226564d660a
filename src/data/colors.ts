import type picocolors from 'picocolors'

export type Palette = Record<'key' | 'string' | 'number' | 'literal' | 'comment', (text: string) => string>

const bare = (text: string): string => text
const uncolored: Palette = { key: bare, string: bare, number: bare, literal: bare, comment: bare }
let colored: Palette | undefined

/** The syntax colours of every format; with `color` off, functions that change nothing. */
export function palette(color: boolean | undefined): Palette {
  return color ? (colored ??= loadColors()) : uncolored
}

/** From now on colour codes start with `mark`, which tells them from any that are in the data. */
export function markColors(mark: string): void {
  const colors = loadColors()
  for (const role of Object.keys(colors) as (keyof Palette)[]) {
    const [open, close] = colors[role](' ').replaceAll('\x1b', mark).split(' ')
    colors[role] = text => open + text + close
  }
  colored = colors
}

function loadColors(): Palette {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- writers are synchronous, and most runs have no colour
  const { blue, green, cyan, magenta, gray } = (require('picocolors') as typeof picocolors).createColors(true)
  return { key: blue, string: green, number: cyan, literal: magenta, comment: gray }
}
