export interface Style {
  /** Makes text safe to stand in a cell, on one line. */
  escape(text: string): string
  /** Cells that are already padded, as a line. */
  line(cells: string[]): string
  /** What stands under a column's name. */
  rule(width: number, right: boolean): string
  leastWidth: number
  /** Without a header it is no table at all. */
  needsHeader: boolean
}

/** A control character would break the alignment, or reach the terminal as a command. */
function showControls(text: string): string {
  const escaped = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`
  const names: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }
  return text.replace(/\p{Cc}/gu, character => names[character] ?? escaped(character))
}

export const plainStyle: Style = {
  escape: showControls,
  line: cells => cells.join('  ').trimEnd(),
  rule: width => '-'.repeat(width),
  leastWidth: 1,
  needsHeader: false,
}

// An underscore inside a word, and an ampersand that starts no entity, mean nothing in Markdown.
const MARKUP = /[\\|*`<[~]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])/gi

export const markdownStyle: Style = {
  escape: text => showControls(text.replace(MARKUP, '\\$&').replace(/\r\n?|\n/g, '<br>')),
  line: cells => `| ${cells.join(' | ')} |`,
  rule: (width, right) => (right ? ':'.padStart(width, '-') : '-'.repeat(width)),
  leastWidth: 3,
  needsHeader: true,
}
