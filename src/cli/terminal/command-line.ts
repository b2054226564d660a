import type { Correction } from '../../base/errors'

/** A command that a glob has made longer than this is no use on a screen. */
const LONGEST = 4000

let typed: readonly string[] = []

export function setCommandLine(argv: readonly string[]): void {
  typed = argv
}

/** A command as it is typed into a POSIX shell. */
export function quotedCommand(argv: readonly string[]): string {
  return ['duh', ...argv.map(quoted)].join(' ')
}

function quoted(word: string): string {
  // zsh expands an equals sign that comes first.
  if (/^(?!=)[\w@%+=:,./-]+$/.test(word)) return word
  const inOctal = (text: string): string => [...Buffer.from(text)].map(byte => `\\${byte.toString(8)}`).join('')
  // A terminal would obey control characters, and they could not be copied from it.
  return `'${word.replaceAll("'", "'\\''").replace(/[^\t\n -~\xa0-\uffff]+/g, run => `'$'${inOctal(run)}''`)}'`
}

/** The line that offers the command with a correction made; none if that cannot be worked out. */
export function correctionLines(correction: Correction | undefined): string[] {
  const words = correction && corrected(typed, correction)
  if (!words) return []
  const command = quotedCommand(words)
  return [`Try: ${command.length > LONGEST ? command.slice(0, command.lastIndexOf(' ', LONGEST)) + ' ...' : command}`]
}

function corrected(
  argv: readonly string[],
  { code, optionFor, add = [], remove = [] }: Correction,
): string[] | undefined {
  const words = argv.filter(word => !remove.includes(word))
  if (optionFor) {
    const at = words.indexOf(optionFor.word)
    if (at === -1) return undefined
    const replaced = words[at - 1] === '-e' ? 1 : 0
    words.splice(at - replaced, replaced, optionFor.option)
  }
  if (code) {
    const at = words.includes(code.from) ? words.indexOf(code.from) : words.findIndex(word => word.includes(code.from))
    if (at === -1) return undefined
    words[at] = words[at].replace(code.from, () => code.to)
  }
  return words.toSpliced(words[0] === 'mv' || words[0] === 'pick' ? 1 : 0, 0, ...add)
}
