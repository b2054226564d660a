import type { Slip } from '../../base/slips'
import { isContainer } from '../../data/values'
import { codeCorrection } from '../../lambda/hints/rename'
import { descendants, staticKey } from '../../lambda/parse/syntax-tree'
import { isCall, literalOf } from '../../lambda/traps/trap'
import type { Job } from '../../run/job'
import type { Oddities } from '../../run/slips/first-result'
import { StrayWords, wordsNotInCode } from '../../run/slips/stray-words'

export function warnOfOddities(job: Job): void {
  const oddities = job.counter.oddities!
  const slip = emptyPiece(job, oddities) ?? strayWord(job, oddities)
  if (slip) job.slips.warn(slip)
}

/** `line.split(" ")[1]` on columns that are lined up with blanks. */
function emptyPiece({ form }: Job, { paddedLine }: Oddities): Slip | undefined {
  if (!form || paddedLine === undefined) return undefined
  const { text, tree } = form.snippet
  const firstEmpty = paddedLine.split(' ').indexOf('')
  const splits = descendants(tree).flatMap(node => {
    if (node.type !== 'MemberExpression' || !isCall(node.object, /^split$/)) return []
    const { callee, arguments: args, end } = node.object
    if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier' || literalOf(args[0]) !== ' ')
      return []
    const change = { start: callee.property.start, end, text: 'trim().split(/\\s+/)' }
    return [{ change, isShifted: Number(staticKey(node)) >= firstEmpty, text: text.slice(node.start, node.end) }]
  })
  const shifted = splits.find(split => split.isShifted)
  return (
    shifted && {
      message: `${shifted.text} counts an empty piece between each two blanks in a row`,
      hint: 'If you mean that, split at / /.',
      correction: codeCorrection(
        form,
        splits.map(split => split.change),
      ),
    }
  )
}

/** A rewrite has all its new text looked through, and a table's writer speaks of NaN itself. */
function strayWord(job: Job, { stray }: Oddities): Slip | undefined {
  const { isRewriting, slips, settings, program } = job
  const { forms, spec, usesModules } = program.source
  const hasOtherData = usesModules || spec.givenNames?.some(name => spec.constants?.[name] === undefined)
  if (!stray || isRewriting || slips.count > 0 || hasOtherData || spec.noInput) return undefined
  if (forms.some(({ snippet }) => /\b(typeof|sh|fs)\b/.test(snippet.code))) return undefined
  const { text, item } = stray
  if (text === 'NaN' && (settings.to || settings.toOutputFile || (item.columns ?? item.parts?.at(0)?.columns)))
    return undefined
  const words = new StrayWords(wordsNotInCode(job))
  words.look(text)
  const seen = new Set<unknown>()
  const forgive = (value: unknown): void => {
    if (!isContainer(value)) return value === undefined ? undefined : words.forgive(String(value))
    if (seen.size < seen.add(value).size) for (const entry of Object.entries(value).flat()) forgive(entry)
  }
  forgive(item.value)
  return words.slips('the first result').at(0)?.[0]
}
