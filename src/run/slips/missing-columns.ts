import type { Correction } from '../../base/errors'
import { nearest, simplified } from '../../base/words'
import type { ColumnMention } from '../../lambda/analyse/cells/values'
import type { Cells } from './cells'
import { editedCode, isPlainKey, memberText, type CodeEdit } from './edit-code'

const NAMES_SHOWN = 12
const BY_POSITION = {
  hint: 'With --no-header, each row is an array, the first row too.',
  correction: { add: ['--no-header'] },
}

/** Holds the columns that a program names against a table's header. */
export function reportMissingColumns(mentions: readonly ColumnMention[], { job, reading, batch }: Cells): void {
  const columns = batch.find(item => !item.fault)?.columns
  if (!columns?.length) return
  // The direction that `sortBy` takes for a key is reported as a trap.
  const isDirection = (key: string): boolean => key === 'desc' && job.program.traps.length > 0
  const missing = mentions.filter(({ key }) => !isIn(columns, key) && !isDirection(key))
  const meantBy = new Map(missing.map(mention => [mention, meantColumn(mention, columns, mentions)]))
  const names = new Map([...meantBy].flatMap(([{ key }, meant]) => (meant ? [[key, meant]] : [])))
  const lastKey = [...names.keys()].at(-1)
  const stopsRun = job.settings.replaces && !job.settings.preview
  for (const [{ key, how, mayBeNew, hasFallback }, meant] of meantBy) {
    const start = `there is no column ${JSON.stringify(key)}`
    const at = { file: reading.file }
    // The name may belong to another sheet, or be one that the function has made.
    const isUnsure = reading.everySheet || mayBeNew
    if (meant !== undefined) {
      const adds = how === 'assigned' ? ', so this adds one' : ''
      const hint = adds ? `To have both, write ${memberText('row', key)} ??= ...` : undefined
      const isGarbage = how === 'read' && !isUnsure
      // One command mends all the names, so only the last message offers it.
      const correction = key === lastKey || (isGarbage && stopsRun) ? respelt(mentions, names) : undefined
      const slip = { message: `${start}${adds}; did you mean ${JSON.stringify(meant)}?`, at, hint, correction }
      job.slips[isGarbage ? 'refuse' : 'warn'](slip, start)
    } else if (how === 'read' && !isUnsure && !(hasFallback && isExpectedMissing(key, columns, mentions))) {
      const shown = columns.slice(0, NAMES_SHOWN).map(name => JSON.stringify(name))
      const known = shown.join(', ') + (columns.length > NAMES_SHOWN ? ', ...' : '')
      const remedy = /^\d$/.test(key) ? BY_POSITION : undefined
      job.slips.warn({ message: `${start}; the columns are ${known}`, at, ...remedy }, start)
    }
  }
}

/** lodash takes `name.length` for a path. */
function isIn(columns: readonly string[], key: string): boolean {
  const [head] = key.split(/[.[]/)
  return columns.includes(key) || columns.includes(head) || key in Object.prototype || /^column_\d+$/.test(key)
}

function meantColumn(
  { key, how, hasFallback, mayBeNew }: ColumnMention,
  columns: readonly string[],
  all: readonly ColumnMention[],
): string | undefined {
  const sameLetters = columns.find(column => simplified(column) === simplified(key))
  const isRenamed = all.some(other => other.key === sameLetters && other.how === 'deleted')
  if (how === 'assigned' || mayBeNew) return isRenamed ? undefined : sameLetters
  // Any two short names are alike.
  const meant = sameLetters ?? (key.length > 2 ? nearest(key, columns) : undefined)
  const namesBoth = all.some(other => other.key === meant)
  return namesBoth && (hasFallback || how === 'deleted') ? undefined : meant
}

/** As in `row.n = (row.n ?? 0) + 1`, or in `row.price ?? row.Price` for files that differ. */
function isExpectedMissing(key: string, columns: readonly string[], all: readonly ColumnMention[]): boolean {
  const near = nearest(key, columns)
  return all.some(other => (other.key === key ? other.how === 'assigned' : other.key === near))
}

export function respelt(
  mentions: readonly ColumnMention[],
  names: ReadonlyMap<string, string>,
): Correction | undefined {
  const wrong = mentions.filter(({ key }) => names.has(key))
  return editedCode(wrong.flatMap(({ key, site }) => (site ? [respelling(site, names.get(key)!)] : [])))
}

function respelling(site: CodeEdit[0], name: string): CodeEdit {
  const { node, parent } = site
  const quoted = JSON.stringify(name)
  if (parent?.type === 'MemberExpression' && !parent.computed) {
    const dot = { ...site, node: { ...node, start: site.snippet.text.lastIndexOf('.', node.start) } }
    const isOptional = parent.optional || site.snippet.added.includes(dot.node.start - 1)
    return isPlainKey(name) ? [site, () => name] : [dot, () => `${isOptional ? '.' : ''}[${quoted}]`]
  }
  if (parent?.type !== 'Property' || parent.computed) return [site, () => quoted]
  return [site, old => (isPlainKey(name) ? name : quoted) + (parent.shorthand ? `: ${old}` : '')]
}
