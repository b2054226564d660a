import type { AnyNode } from 'acorn'
import type { Fields } from '../../data/values'
import { isTable } from '../../formats/formats'
import { traceProgram } from '../../lambda/analyse/cells/trace-program'
import { bodyOf } from '../../lambda/parse/form'
import { descendants, isFunction, staticKey } from '../../lambda/parse/syntax-tree'
import { Code, isCall, literalOf, TAKES_TEST } from '../../lambda/traps/trap'
import type { Job } from '../job'
import type { Reading } from '../read/reading'
import { memberText } from './edit-code'
import { BOOLEAN_TEXT, nearKey, type Sample } from './key-sample'
import { respelt } from './missing-columns'

export function checkKeys(job: Job, reading: Reading, sample: Sample): void {
  const records = Array.from({ length: sample.length }, (_, position) => sample.at(position) ?? {})
  // A table's header is checked elsewhere, and the keys of one document are not records.
  const hasRecords = sample.isList || reading.mode.reads === 'records' || sample.length > 1
  if (hasRecords && !isTable(reading.format) && !job.settings.slurp)
    warnOfMisspelt(job, reading, records, sample.isList)
  warnOfFalseText(job, reading, records)
}

/** `user.Name` where each record has `name`. */
function warnOfMisspelt({ program, slips }: Job, { file }: Reading, records: readonly Fields[], isList: boolean): void {
  const { mentions } = traceProgram(program, isList ? 'all-rows' : 'one-row')
  const names = new Map<string, string>()
  for (const { key, how, mayBeNew, hasFallback } of mentions) {
    const meant = how === 'read' && !mayBeNew && !hasFallback ? nearKey(key, records[0]) : undefined
    const isKnown = mentions.some(other => other.key === meant) || records.some(record => key in record)
    if (meant !== undefined && !isKnown) names.set(key, meant)
  }
  if (names.size === 0) return
  const [[key, meant]] = names
  slips.warn({
    message: `none of the first records has the key ${JSON.stringify(key)}; did you mean ${JSON.stringify(meant)}?`,
    at: { file },
    hint: `If later ones may have it, give it a default with ??.`,
    correction: respelt(mentions, names),
  })
}

/** `if (row.paid)` where it is the text "false". */
function warnOfFalseText({ form, program, settings, slips }: Job, { file }: Reading, records: readonly Fields[]): void {
  if (!form || /["'](true|false)["']/i.test(form.snippet.code)) return
  const code = new Code(form, program.source)
  const verdicts =
    settings.filter && form.kind !== 'point-free' ? [...bodyOf(form).implied, ...bodyOf(form).returned] : []
  const found = descendants(form.snippet.tree).flatMap(node => {
    const isShorthand = node.type === 'Literal' && isLastArgumentOfTest(node, code)
    const key = isShorthand ? literalOf(node) : node.type === 'MemberExpression' ? staticKey(node) : undefined
    if (typeof key !== 'string' || !(isShorthand || isTested(node, code, verdicts))) return []
    const texts = records.map(record => record[key]).filter(value => value !== undefined && value !== '')
    const no = texts.find(text => /^false$/i.test(String(text)))
    if (!no || !texts.every(text => typeof text === 'string' && BOOLEAN_TEXT.test(text))) return []
    const yes = no === 'FALSE' ? 'TRUE' : no === 'False' ? 'True' : 'true'
    const test = `${isShorthand ? memberText('row', key) : code.textOf(node)} === "${yes}"`
    const isOperand = code.parentOf(node)?.type === 'UnaryExpression'
    const change: [AnyNode, string] = [node, isShorthand ? `row => ${test}` : isOperand ? `(${test})` : test]
    return [{ key, no, change }]
  })
  if (found.length === 0) return
  slips.warn({
    message: `${JSON.stringify(found[0].no)} under ${JSON.stringify(found[0].key)} is text, and a test takes any text for true`,
    at: { file },
    hint: 'To test whether there is any text, compare it with "".',
    correction: code.with(...found.map(({ change }) => change)),
  })
}

/** `"paid"` in `filter(rows, "paid")`. */
function isLastArgumentOfTest(node: AnyNode, code: Code): boolean {
  const call = code.parentOf(node)
  return isCall(call, TAKES_TEST) && call.arguments.at(-1) === node
}

/** Only its truth counts. `verdicts` are the step's results, where those are tests. */
function isTested(node: AnyNode, code: Code, verdicts: readonly AnyNode[]): boolean {
  const parent = code.parentOf(node)
  if (!parent || verdicts.includes(node)) return parent !== undefined
  if (parent.type === 'UnaryExpression') return parent.operator === '!'
  if (parent.type === 'LogicalExpression')
    return (parent.operator === '&&' && parent.left === node) || isTested(parent, code, verdicts)
  if (isFunction(parent)) return isCall(code.parentOf(parent), TAKES_TEST)
  return 'test' in parent && parent.test === node
}
