import { matchLines } from './match-lines'

const CONTEXT = 3

/** Old lines `from` up to `to` became new lines `newFrom` up to `newTo`. */
interface Edit {
  from: number
  to: number
  newFrom: number
  newTo: number
}

export interface DiffLine {
  role: 'file' | 'hunk' | 'kept' | 'removed' | 'added' | 'note'
  /** Without its LF. Each character is one byte, so that a patch is exact in any encoding. */
  text: string
}

/** A patch for `patch -p1` and `git apply`. `before` is absent for a new file. */
export function* unifiedDiff(name: string, before: Buffer | undefined, after: Buffer): Iterable<DiffLine> {
  const [a, b] = [before ? linesOf(before) : [], linesOf(after)]
  const hunks = groupNearby(editsOf(a, b))
  if (hunks.length === 0) return
  yield { role: 'file', text: `--- ${before ? label('a/' + name) : '/dev/null'}` }
  yield { role: 'file', text: `+++ ${label('b/' + name)}` }
  for (const edits of hunks) {
    const [first, last] = [edits[0], edits[edits.length - 1]]
    const [lead, trail] = [Math.min(CONTEXT, first.from), Math.min(CONTEXT, a.length - last.to)]
    const ranges = [range(first.from - lead, last.to + trail), range(first.newFrom - lead, last.newTo + trail)]
    yield { role: 'hunk', text: `@@ -${ranges[0]} +${ranges[1]} @@` }
    let shown = first.from - lead
    for (const { from, to, newFrom, newTo } of edits) {
      yield* marked('kept', a.slice(shown, from))
      yield* marked('removed', a.slice(from, to))
      yield* marked('added', b.slice(newFrom, newTo))
      shown = to
    }
    yield* marked('kept', a.slice(shown, shown + trail))
  }
}

function linesOf(bytes: Buffer): string[] {
  const text = bytes.toString('latin1')
  const lines: string[] = []
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf('\n', start) + 1 || text.length
    lines.push(text.slice(start, end))
  }
  return lines
}

function editsOf(a: string[], b: string[]): Edit[] {
  const shorter = Math.min(a.length, b.length)
  let [head, tail] = [0, 0]
  while (head < shorter && a[head] === b[head]) head++
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++
  const edits: Edit[] = []
  let [from, newFrom] = [head, head]
  function keep(to: number, newTo: number): void {
    if (from < to || newFrom < newTo) edits.push({ from, to, newFrom, newTo })
    from = to + 1
    newFrom = newTo + 1
  }
  matchLines(a.slice(head, a.length - tail), b.slice(head, b.length - tail)).forEach((match, line) => {
    if (match !== -1) keep(head + line, head + match)
  })
  keep(a.length - tail, b.length - tail)
  return edits
}

function groupNearby(edits: Edit[]): Edit[][] {
  const hunks: Edit[][] = []
  edits.forEach((edit, index) => {
    if (index > 0 && edit.from - edits[index - 1].to <= 2 * CONTEXT) hunks[hunks.length - 1].push(edit)
    else hunks.push([edit])
  })
  return hunks
}

function range(from: number, to: number): string {
  return to - from === 1 ? String(to) : `${to === from ? from : from + 1},${to - from}`
}

const marks = { kept: ' ', removed: '-', added: '+' }

function* marked(role: keyof typeof marks, lines: string[]): Iterable<DiffLine> {
  for (const line of lines) {
    const ended = line.endsWith('\n')
    yield { role, text: marks[role] + (ended ? line.slice(0, -1) : line) }
    if (!ended) yield { role: 'note', text: '\\ No newline at end of file' }
  }
}

/** A tab ends a name that has spaces in it; an odder name is quoted as in C. */
function label(name: string): string {
  const escape = (character: string): string => '\\' + character.charCodeAt(0).toString(8).padStart(3, '0')
  const escaped = name.replace(/[^ -~\x80-\uffff]|["\\]/g, escape)
  const text = escaped !== name || name.endsWith(' ') ? `"${escaped}"` : name.includes(' ') ? name + '\t' : name
  return Buffer.from(text).toString('latin1')
}
