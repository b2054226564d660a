import { printableName } from '../../changes/paths'
import type { Rename } from '../../changes/rename/moves'
import { isTerminal, stdout, STDOUT, usesColor } from '../terminal/streams'

export function renameLine({ from, to }: Rename): string {
  return `${printableName(from)} -> ${printableName(to)}`
}

/** On a terminal, the renames in `replaced` say that they take the place of something. */
export async function showRenames(renames: Rename[], replaced: ReadonlyMap<Rename, string>): Promise<void> {
  const lineOf = usesColor(STDOUT) ? await highlighter() : renameLine
  const notes = isTerminal(STDOUT) ? replaced : undefined
  for (const rename of renames) {
    const type = notes?.get(rename)
    stdout.text(lineOf(rename) + (type ? `  (replaces the ${type === 'folder' ? 'whole folder' : 'file'})\n` : '\n'))
  }
}

/** Colours the part of each name that changes. */
export async function highlighter(): Promise<(rename: Rename) => string> {
  const { red, green, bold } = (await import('picocolors')).default.createColors(true)
  return ({ from, to }) => {
    const [a, b] = [[...printableName(from)], [...printableName(to)]]
    const shorter = Math.min(a.length, b.length)
    let [head, tail] = [0, 0]
    while (head < shorter && a[head] === b[head]) head++
    while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++
    const painted = (name: string[], paint: (text: string) => string): string => {
      const middle = name.slice(head, name.length - tail).join('')
      return name.slice(0, head).join('') + (middle && bold(paint(middle))) + name.slice(name.length - tail).join('')
    }
    return `${painted(a, red)} -> ${painted(b, green)}`
  }
}
