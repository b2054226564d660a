import { DuhError, type Place, type Warn } from '../base/errors'
import { sameData } from '../data/compare'
import { holdsSorted } from '../data/layout'
import { findNonFinite, refuseNewNonFinite } from '../data/non-finite'
import { Carrier } from './carry'
import { draftOf, traced, type ValueDraft } from './draft'
import { movedSpans } from './moves'
import type { Tracing } from './origins'
import { placeIn } from './passage'
import { Patcher } from './patch'
import type { SourceBlock, SourceDocument, FormatSyntax } from './syntax'
import { spliced, withEol } from './text'
import { readsAs } from './verify'

/**
 * `splice` keeps all that did not change. `checked` also reads each changed value on its own, and replaces those that
 * come out wrong. `replace` writes the whole document anew.
 */
const ATTEMPTS = ['splice', 'checked', 'replace'] as const

/** The smallest edit that makes a document read as `value`, checked by reading it again. */
export function rewrite<Block extends SourceBlock>(
  syntax: FormatSyntax,
  document: SourceDocument<Block>,
  value: unknown,
  { eol, warn, mentions }: Tracing & { eol: string; warn: Warn },
): string {
  const { passage } = document
  const { comments } = syntax
  const before = document.value()
  const notes = document.notes?.()
  const result = accepted(syntax, draftOf(value, notes, before))
  if (sameData(before, result.data) && !holdsSorted(result.data)) return passage.text
  const at = { file: passage.file, line: passage.line }
  const origins = document.origins?.(before) ?? (notes && { data: () => before, notes: () => notes })
  const draft = traced(result, undefined, { mentions, warn: message => warn(message, at) }, origins)
  const carrier = new Carrier(document, comments)
  for (const attempt of ATTEMPTS) {
    const cautious = attempt !== 'splice'
    const carried = (data: unknown): Block | undefined => (cautious ? undefined : carrier.find(data))
    const edit = { text: passage.text, eol, comments, cautious, carried }
    const patcher = new Patcher(syntax, edit)
    const root = document.root(edit)
    const patch = attempt === 'replace' ? patcher.replace(root, before, draft) : patcher.patch(root, before, draft)
    if (!patch) continue
    const text = spliced(passage.text, { start: 0, end: passage.text.length }, patch.splices)
    if (!(patcher.changeReadsBack() ?? readsAs(syntax, () => syntax.read(text), draft.data))) continue
    if (findNonFinite(patcher.written).length > 0) refuseNewNonFinite(before, draft.data, at, syntax.finiteOnly)
    if (!comments.mayBeIn(passage.text)) return text
    const moved = new Set<Block[]>()
    for (const { data } of patcher.written) carrier.gather(data, moved)
    const removed = patcher.removals.flatMap(removal => removal())
    const atRisk = [
      ...patcher.replaced.flatMap(old => old.spans()),
      ...[...moved].flat(),
      ...movedSpans(edit, removed, patcher.written),
    ]
    for (const { start } of comments.lostFrom(atRisk, passage.text, text)) {
      warn('a comment here could not be kept', placeIn(passage, start))
    }
    return text
  }
  throw unwritable(syntax, at)
}

/** The text of a document that has no source, checked in the same way. */
export function writeAnew(
  syntax: FormatSyntax,
  value: unknown,
  emit: (draft: ValueDraft) => string,
  { eol, file }: { eol: string; file: string },
): string {
  const draft = accepted(syntax, draftOf(value, undefined))
  const text = withEol(emit(draft), eol)
  if (!readsAs(syntax, () => syntax.read(text), draft.data)) throw unwritable(syntax, { file })
  refuseNewNonFinite(undefined, draft.data, { file }, syntax.finiteOnly)
  return text
}

function accepted(syntax: FormatSyntax, draft: ValueDraft): ValueDraft {
  return syntax.accept ? { ...draft, data: syntax.accept(draft.data) } : draft
}

function unwritable(syntax: FormatSyntax, at: Place): DuhError {
  const message = `the result cannot be written as ${syntax.name} that reads back the same`
  const hint = 'Nothing was changed. Print it with --to json to look for what is unusual in it.'
  return new DuhError(message, { at, hint })
}
