/* eslint-disable no-restricted-syntax */
import { chainTraits } from '../../lambda/compile/chain'
import { bareFunction, EMPTY_SPREAD, evaluation, importsIn, textOf, type Piece } from '../../lambda/compile/code-text'
import type { Form } from '../../lambda/parse/form'
import { neededNames, type ProgramSource } from '../../lambda/parse/source'
import { staticTraits } from '../../lambda/analyse/static-traits'
import { isGlobal, supply } from '../../lambda/scope/supply'
import { chooseReading } from '../../run/read/reading'
import type { Settings } from '../../run/settings'
import type { SetUp } from '../program/set-up'
import { HEADER, type ScriptKind } from './calling-script'
import { runtimeText, type StandaloneMode } from './runtime-text'

export interface ScriptRequest {
  kind: ScriptKind
  words: readonly string[]
  setUp: SetUp
  settings: Settings
  files: readonly string[]
}

/** The options that a script can honour with nothing but Node. */
const PORTABLE = new Set(
  'steps export begin end afterEach arg mode filter quiet raw compact indent eol slurp rc config color'.split(' '),
)
const MODES: readonly string[] = ['line', 'lines', 'text', 'json'] satisfies StandaloneMode[]

/** Undefined where the job needs more than Node. */
export async function standaloneScript(request: ScriptRequest): Promise<string | undefined> {
  const { kind, words, setUp, settings, files } = request
  const { source, options, givenNames } = setUp
  const steps = source.steps.map(step => ({ traits: staticTraits(step) }))
  const plans = (files.length > 0 ? files : ['-']).map(file =>
    chooseReading(file, undefined, settings, chainTraits({ steps, afterEach: [] })),
  )
  const isPortable =
    Object.keys(options).every(name => PORTABLE.has(name)) &&
    plans.every(({ mode, format }) => MODES.includes(mode.names[0]) && (format?.name ?? 'json') === 'json') &&
    source.steps.every(step => step.kind === 'code' && step.form?.kind !== 'point-free') &&
    givenNames.every(({ flag }) => flag === '--arg') &&
    source.forms.every(form => importsIn(form).length === 0)
  const modules = isPortable ? await coreModulesOf(source) : undefined
  if (!modules) return undefined

  const mode = plans[0].mode.names[0] as StandaloneMode
  const yields = steps.map(({ traits }, position) =>
    (settings.filter && position === steps.length - 1) || (traits.argumentIsResult === 'if-changed' && mode !== 'json')
      ? 'never'
      : traits.argumentIsResult,
  )
  const imports = [...new Set(['fs', ...(mode === 'json' ? ['child_process'] : []), ...modules])].map(name =>
    kind === 'esm' ? `import ${name} from 'node:${name}'\n` : `const ${name} = require('node:${name}')\n`,
  )
  const runtime = runtimeText({ mode, settings, yields, words })
  return `${HEADER}${imports.join('')}\n${programText(source)}\n${runtime}`
}

/** The core modules that the code names; undefined if it needs anything else. */
async function coreModulesOf(source: ProgramSource): Promise<string[] | undefined> {
  const own = [...source.assignedInBegin, ...(source.spec.givenNames ?? [])]
  const names = source.forms
    .flatMap(form => neededNames(form, source))
    .filter(name => !own.includes(name) && !isGlobal(name))
  for (const name of names)
    if (source.assigned.has(name) || (await supply(name, false))?.origin !== 'Node core module') return undefined
  return names
}

/** `(line) => { return (code) }` reads better as `(line) => (code)`. */
function tidy({ snippet }: Form, pieces: Piece[]): string {
  const text = textOf(pieces.filter(piece => piece !== EMPTY_SPREAD))
  return snippet.tree.body.length === 1 ? text.replace(/^(.* =>) \{\nreturn (\(.*\))\n\}$/, '$1 $2') : text
}

function programText(source: ProgramSource): string {
  const constants = source.spec.constants ?? {}
  const variables = [...new Set(source.assignedInBegin)].filter(name => !Object.hasOwn(constants, name))
  const taken = [...source.declared, ...variables, ...Object.keys(constants)]
  const isOneExpression = ({ snippet }: Form): boolean =>
    snippet.tree.body.length === 1 && !/\/\/|;\s*$/.test(snippet.code)
  const evaluated = (form: Form): string =>
    isOneExpression(form) ? form.snippet.code : `await (${textOf(evaluation(form, []))})()`
  const callable = (form: Form): string =>
    form.kind === 'bare' ? tidy(form, bareFunction(form, taken)) : evaluated(form)
  const ending = (form: Form): string => (form.kind === 'function' ? evaluated(form) : tidy(form, evaluation(form, [])))
  // Only the lines that are ours are indented: the user's may be inside a template string.
  const list = (entries: string[]): string =>
    `[${entries.map(entry => `\n      ${entry},`).join('')}${entries.length > 0 ? '\n    ' : ''}]`
  const lines = [
    ...Object.entries(constants).map(([name, text]) => `let ${name} = ${JSON.stringify(text)};`),
    ...(variables.length > 0 ? [`let ${variables.join(', ')};`] : []),
    ...source.begin.map(({ snippet }, position) => (position > 0 ? ';' : '') + snippet.text),
    'return {',
    `  steps: ${list(source.steps.flatMap(step => (step.form ? callable(step.form) : [])))},`,
    `  afterEach: ${list(source.afterEach.map(callable))},`,
    `  end: ${list(source.end.map(ending))},`,
    '}',
  ]
  return `async function program() {\n${lines.map(line => `  ${line}\n`).join('')}}\n`
}
