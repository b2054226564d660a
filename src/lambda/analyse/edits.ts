import type { AnyNode, Expression } from 'acorn'
import { oneOf } from '../../base/words'
import { lastStatement, outcomes, type Body } from '../parse/form'
import { calledName, descendants, isFunction } from '../parse/syntax-tree'
import { changeFinder, type Change } from './changes'
import { resultsOf, subjectOf } from './parts'

/**
 * When a function's result is its first argument as it left it:
 * - `always`: it is an edit function.
 * - `if-undefined`: it holds an edit and may give nothing, as in `json => json.items.forEach(item => item.n++)`.
 * - `if-edited`: it may end in an edit or in something else, and only the call will tell.
 * - `if-changed`: it returns nothing and holds no edit that can be seen, but may change its argument some other way.
 */
export type ArgumentIsResult = 'always' | 'if-undefined' | 'if-edited' | 'if-changed' | 'never'

export interface EditRule {
  argumentIsResult: ArgumentIsResult
  /** For `if-edited`. */
  endings?: Endings
  /** For `if-changed`: the code has what may be an edit, so every mode looks for a change. */
  suspectsEdit?: boolean
}

/** The ways in which a function can end. */
export interface Endings {
  edits: Change[]
  others: Expression[]
  /** It changes its argument in other places too, so a change does not tell which way it took. */
  editsElsewhere: boolean
}

/** The rule for a result that is printed, and what differs for one that is written back. */
export interface Edits extends EditRule {
  whenWriting: EditRule
  /** The code surely changes its argument somewhere, whatever it then returns. */
  holdsEdit: boolean
  /** Its result is that of a function of the user's, which may edit what it is handed: `json => tidy(json)`. */
  delegates?: boolean
  /** A call that changes a part and may give the result, as in `json => json.items.pop()`. */
  changingCall?: { name: string; reorders: boolean }
}

export const noEdits: Edits = {
  argumentIsResult: 'never',
  whenWriting: { argumentIsResult: 'never' },
  holdsEdit: false,
  delegates: false,
  changingCall: undefined,
}

const LOOPS = oneOf('each forEach forEachRight forIn forOwn')
const DISCARDS = /^(ExpressionStatement|ArrowFunctionExpression)$/
const PASSES_ON = /^(Await|Chain|Conditional|Logical|Sequence)Expression$/

interface Findings {
  body: Body
  /** Every change but those of kind `unknown`. */
  changes: Map<AnyNode, Change>
  /** The changes that the last statement makes for their own sake, as in `{ ...; row.tags.sort() }`. */
  closing: Change[]
}

export function editsOf(body: Body, isSupplied: (name: string) => boolean): Edits {
  if ('generator' in body.node && body.node.generator) return noEdits
  const changeBy = changeFinder(body, isSupplied)
  const changes = new Map<AnyNode, Change>()
  for (const node of descendants(body.node)) {
    const change = changeBy(node)
    if (change && change.kind !== 'unknown') changes.set(node, change)
  }
  const findings = { body, changes, closing: closingEffects(body).flatMap(node => changeBy(node) ?? []) }
  const printed = printedRule(findings)
  return {
    ...printed,
    whenWriting: writtenRule(findings) ?? printed,
    holdsEdit: [...changes.values()].some(change => change.isSure),
    delegates: body.implied.some(result => changeBy(result)?.kind === 'unknown'),
    changingCall: changingCall(findings),
  }
}

function printedRule({ body, changes, closing }: Findings): EditRule {
  const endsInEdit = closing.some(change => change.isSure)
  if (body.returned.length > 0) return { argumentIsResult: endsInEdit && onlyDrops(body) ? 'if-undefined' : 'never' }
  const writes = new Map([...changes].filter(([, change]) => change.kind === 'write'))
  const holdsEdit = endsInEdit || [...writes.values()].some(change => change.isSure)
  const suspectsEdit = writes.size > 0 || closing.length > 0
  const results = resultsAmong(body.implied, writes)
  if (results.length === 0) return { argumentIsResult: holdsEdit ? 'always' : 'if-changed', suspectsEdit }
  const endings = endingsOf(results, writes, body)
  if (endings.edits.length > 0 && endings.others.length === 0) return ruleFor(endings)
  if (holdsEdit) return { argumentIsResult: results.every(calledName) ? 'if-undefined' : 'never' }
  return { argumentIsResult: results.every(isLoop) ? 'if-changed' : 'never', suspectsEdit: changes.size > 0 }
}

/** Undefined where it is the same as for printing. */
function writtenRule({ body, changes }: Findings): EditRule | undefined {
  if (changes.size === 0) return undefined
  const edits = new Map([...changes].filter(([, change]) => change.kind !== 'reorder'))
  // Inner loops come last, and an outer one is an edit through them.
  for (const node of descendants(body.node).reverse()) {
    const change = changeByLoop(node, edits)
    if (change) edits.set(node, change)
  }
  const endings = endingsOf(resultsAmong([...body.returned, ...body.implied], edits), edits, body)
  if (endings.edits.length === 0) return onlyDrops(body) ? { argumentIsResult: 'if-undefined' } : undefined
  // Nobody wants a file to become the value of an assignment, whatever was assigned to.
  const trusted = endings.edits.map(({ kind, isSure }) => ({ kind, isSure: isSure || kind === 'write' }))
  return ruleFor({ ...endings, edits: trusted })
}

function ruleFor(endings: Endings): EditRule {
  const isPlain = endings.others.length === 0 && endings.edits.every(change => change.isSure)
  return isPlain ? { argumentIsResult: 'always' } : { argumentIsResult: 'if-edited', endings }
}

function endingsOf(results: readonly Expression[], edits: ReadonlyMap<AnyNode, Change>, body: Body): Endings {
  const isInside = (node: AnyNode, { start, end }: AnyNode): boolean => node.start >= start && node.end <= end
  const last = results.filter(result => edits.has(result))
  return {
    edits: last.map(result => edits.get(result)!),
    others: results.filter(result => !edits.has(result) && !isArgument(result, body)),
    editsElsewhere: [...edits.keys()].some(node => !last.some(result => isInside(node, result))),
  }
}

/** A loop that edits, or a `map` that is used as one: its callback gives nothing but edits. */
function changeByLoop(node: AnyNode, edits: ReadonlyMap<AnyNode, Change>): Change | undefined {
  const callback = node.type === 'CallExpression' ? node.arguments.at(-1) : undefined
  if (!callback || !isFunction(callback)) return undefined
  const isWrite = (result: AnyNode): boolean => edits.get(result)?.kind === 'write' || isNothing(result)
  if (!isLoop(node) && !(calledName(node) === 'map' && resultsOf(callback).every(isWrite))) return undefined
  const inner = descendants(callback).flatMap(part => edits.get(part) ?? [])
  if (inner.length === 0) return undefined
  return inner.some(edit => edit.isSure) ? { kind: 'write', isSure: true } : { kind: 'update', isSure: false }
}

function changingCall({ body, changes }: Findings): Edits['changingCall'] {
  const givesArgument = (node: AnyNode | undefined): boolean =>
    node?.type === 'CallExpression'
      ? changes.has(node) && changes.get(node)?.kind !== 'take' && givesArgument(subjectOf(node))
      : isArgument(node, body)
  for (const result of [...body.returned, ...body.implied].flatMap(outcomes)) {
    const change = changes.get(result)
    if (change?.isSure && change.kind !== 'write' && !givesArgument(result))
      return { name: calledName(result) ?? '', reorders: change.kind === 'reorder' }
  }
  return undefined
}

/** What the expressions may give, less `undefined`. In `row.a || (row.a = 1)` the left side is a condition. */
function resultsAmong(nodes: readonly Expression[], edits: ReadonlyMap<AnyNode, Change>): Expression[] {
  return nodes.flatMap(node => {
    const among = (...parts: Expression[]): Expression[] => resultsAmong(parts, edits)
    if (node.type === 'ConditionalExpression') return among(node.consequent, node.alternate)
    if (node.type === 'SequenceExpression') return among(node.expressions[node.expressions.length - 1])
    const isGuard = node.type === 'LogicalExpression' && outcomes(node.right).some(result => edits.has(result))
    return isGuard ? among(node.right) : outcomes(node).filter(result => !isNothing(result))
  })
}

/** The expressions in a body's last statement whose value is not used. */
function closingEffects({ node, implied, bindings: { parents } }: Body): AnyNode[] {
  const block = node.type === 'Program' ? node : node.body
  const last = implied.length === 0 && 'body' in block ? lastStatement(block as { body: AnyNode[] }) : undefined
  const isUnused = (expression: AnyNode): boolean => {
    const parent = parents.get(expression)
    if (!parent || ('test' in parent && parent.test === expression)) return false
    if (PASSES_ON.test(parent.type)) return isUnused(parent)
    return DISCARDS.test(parent.type) && (!isFunction(parent) || isLoop(parents.get(parent)!))
  }
  return last ? descendants(last).filter(isUnused) : []
}

/** Each `return` is a `return null` or a `return false`, and there is one. */
function onlyDrops({ returned, implied }: Body): boolean {
  const drops = (node: Expression): boolean => node.type === 'Literal' && (node.raw === 'null' || node.raw === 'false')
  return implied.length === 0 && returned.length > 0 && returned.every(drops)
}

function isArgument(node: AnyNode | undefined, { parameter, uses }: Body): boolean {
  return (parameter === undefined || parameter.type === 'Identifier') && uses.some(use => use.node === node)
}

function isLoop(node: AnyNode): boolean {
  return LOOPS.test(calledName(node) ?? '')
}

export function isNothing(node: AnyNode): boolean {
  return node.type === 'Identifier'
    ? node.name === 'undefined'
    : node.type === 'UnaryExpression' && node.operator === 'void'
}
