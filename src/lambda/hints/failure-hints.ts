import type { Correction, ErrorDetails } from '../../base/errors'
import { nearest } from '../../base/words'
import { stringify } from '../../data/stringify'
import { isContainer, isRecord } from '../../data/values'
import { freeNames } from '../parse/bindings'
import type { Form, FunctionForm } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { coreModules, helpers, loadLodash } from '../scope/supply'
import type { Circumstances } from './failure'
import { codeCorrection, type CodeChange } from './rename'

const ITEM_WIDTH = 200
const DOCUMENT_NAMES = /^(xml|svg|pom|ini|env|props|yaml|toml|page|doc|config)$/

export function itemLine({ label, item }: Circumstances): string {
  let text: string
  try {
    text = stringify(typeof item === 'string' ? item.slice(0, ITEM_WIDTH) : item, { indent: 0 }) ?? 'undefined'
  } catch {
    text = '(the function has made it circular)'
  }
  return `${label}: ${text.length > ITEM_WIDTH ? text.slice(0, ITEM_WIDTH) + '...' : text}`
}

export type Remedy = Pick<ErrorDetails, 'hint' | 'correction'>

/** The remedy for a known slip. V8's messages are the only sign of which one it was. */
export async function remedyFor(
  error: unknown,
  source: ProgramSource,
  circumstances: Circumstances | undefined,
): Promise<Remedy> {
  if (!(error instanceof Error)) return {}
  const missing = /^(\S+) is not defined$/.exec(error.message)?.[1]
  if (missing) return remedyForName(missing, source)
  if (error.message.includes('Cannot mix BigInt'))
    return {
      hint: 'An integer beyond 2^53 is a BigInt, so that it keeps its digits. Write 1n for 1, or convert it with Number().',
    }
  const flat =
    /^Cannot (read|set) properties of undefined/.test(error.message) && remedyForFlatKey(source, circumstances?.item)
  if (flat) return flat
  if (/Cannot read properties of (undefined|null)/.test(error.message))
    return { hint: 'Write ?. for a value that may be missing, as in a?.b.' }
  const receiver = /^(.+?)\??\.\w+ is not a function/.exec(error.message)?.[1]
  return receiver && circumstances ? remedyForMethod(receiver, circumstances) : {}
}

/** `.server.port`, where the input has the one key "server.port". */
function remedyForFlatKey({ forms }: ProgramSource, item: unknown): Remedy | undefined {
  if (!isRecord(item)) return undefined
  const keys = Object.keys(item).filter(key => /^[\w$]+\./.test(key) && !(key.split('.', 1)[0] in item))
  for (const key of keys.sort((a, b) => b.length - a.length))
    for (const form of forms) {
      const { text } = form.snippet
      const start = text.indexOf(`.${key}`)
      const end = start + key.length + 1
      if (start === -1 || /[\w$]/.test(text.charAt(end))) continue
      const isShorthand = form.snippet.added.includes(start - 1)
      const access = `[${JSON.stringify(key)}]`
      return {
        hint: `${JSON.stringify(key)} is one key, with the dots in its name. Write ${access}.`,
        correction: codeCorrection(form, [{ start, end, text: isShorthand ? `.${access}` : access }]),
      }
    }
  return undefined
}

async function remedyForName(name: string, source: ProgramSource): Promise<Remedy> {
  const { inputNames } = source.spec
  const inSteps = source.steps.flatMap(step => step.form ?? [])
  const form = inSteps.find(({ bindings }) => freeNames(bindings).includes(name))
  const replacedBy = (text: string): Correction | undefined => form && codeCorrection(form, replacing(form, name, text))
  if (source.assigned.has(name))
    return {
      hint: `Give ${name} its first value before the input: --begin '${name} = 0'`,
      correction: counterSetUp(name, source),
    }
  if (inSteps.some(({ bindings }) => bindings.declared.has(name)) && !inputNames.includes(name))
    return {
      hint: `${name} is declared inside the function, so it lasts for one call. To share it, move that to --begin '${name} = 0'.`,
    }
  if (form?.kind === 'function' && (name === 'index' || name === 'context'))
    return {
      hint: `${name} is the ${name === 'index' ? 'second' : 'third'} parameter: (value, index, context) => ...`,
      correction: withParameter(form, name),
    }
  if (/^\$\d+$/.test(name))
    return {
      hint: name === '$0' ? "awk's $0 is line here." : `awk's ${name} is fields[${Number(name.slice(1)) - 1}] here.`,
    }
  if (name === 'NR' || name === 'NF') return { hint: `awk's NR is index + 1 here, and NF is fields.length.` }
  if (inputNames.includes(name) || name === 'x')
    return {
      hint: 'The input has one name in each step, and none in --begin and --end. To keep a value, set a variable in --begin.',
    }
  if (form?.kind === 'point-free' && DOCUMENT_NAMES.test(name))
    return {
      hint: `To call the input ${name}, make that the function's parameter.`,
      correction: asFunctionOf(name, form),
    }
  const known = [
    ...inputNames,
    ...source.forms.flatMap(({ bindings }) => [...bindings.declared]),
    ...source.assigned,
    ...(source.spec.givenNames ?? []),
    ...helpers.keys(),
    ...coreModules(),
    ...Object.getOwnPropertyNames(globalThis),
    ...Object.keys(await loadLodash(false)),
  ]
  const meant = name.length > 2 ? nearest(name, known) : undefined
  if (!meant || meant === name) return { hint: 'duh helpers lists the names in scope.' }
  return { hint: `Did you mean ${meant}?`, correction: replacedBy(meant) }
}

function asFunctionOf(name: string, { snippet: { code, tree } }: Form): Correction | undefined {
  const [first, ...others] = tree.body
  const isExpression = first.type === 'ExpressionStatement' && others.length === 0
  return isExpression ? { code: { from: code, to: `${name} => ${code}` } } : undefined
}

function replacing({ bindings }: Form, name: string, text: string): CodeChange[] {
  const uses = bindings.references.filter(({ node, declaration }) => !declaration && node.name === name)
  return uses.map(({ node: { start, end } }) => ({ start, end, text }))
}

/** Only a name that is counted up is sure to start at 0. */
function counterSetUp(name: string, { forms }: ProgramSource): Correction | undefined {
  const isCounted = forms.some(({ bindings }) =>
    bindings.references.some(
      ({ node }) => node.name === name && bindings.parents.get(node)?.type === 'UpdateExpression',
    ),
  )
  return isCounted ? { add: ['--begin', `${name} = 0`] } : undefined
}

function withParameter(form: FunctionForm, name: 'index' | 'context'): Correction | undefined {
  const { params, start } = form.node
  const added = ['index', 'context'].slice(params.length - 1, name === 'index' ? 1 : 2)
  const last = params.at(-1)
  if (!last || added.length === 0) return undefined
  const isBare = !form.snippet.text.slice(start, params[0].start).includes('(')
  return codeCorrection(form, [
    { start: last.end, end: last.end, text: `, ${added.join(', ')}${isBare ? ')' : ''}` },
    { start: params[0].start, end: params[0].start, text: isBare ? '(' : '' },
  ])
}

function remedyForMethod(receiver: string, { item, label, inTable, modeNames }: Circumstances): Remedy {
  const key = /(?:\.|\[["']?|^)([^.[\]"']+)["']?\]?$/.exec(receiver)?.[1] ?? ''
  const cell = isContainer(item) ? (Reflect.get(item, key) as unknown) : item
  if (inTable && typeof cell === 'number')
    return {
      hint: `${isContainer(item) ? JSON.stringify(key) : 'The cell'} is a number here. Pass --strings to read every cell as text.`,
      correction: { add: ['--strings'] },
    }
  if (inTable && typeof cell === 'string' && isContainer(item))
    return { hint: `${JSON.stringify(key)} is text here, not a number.` }
  if (!/^[\w$]+$/.test(receiver)) return {}
  const kind = Array.isArray(item) ? 'an array' : isRecord(item) ? 'an object' : `a ${typeof item}`
  return {
    hint: `In ${label} mode the input is ${item === null ? 'null' : kind}. The first parameter's name picks the mode: ${modeNames.join(', ')}.`,
  }
}
