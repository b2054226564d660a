import path from 'node:path'
import type { Correction } from '../../base/errors'
import type { Slip } from '../../base/slips'
import { codeCorrection } from '../../lambda/hints/rename'
import { bodyOf, type Form } from '../../lambda/parse/form'
import type { Job } from '../job'

/** Code with one of these has thought of the folder, cuts it off, or looks the whole path up. */
const KNOWS_FOLDER =
  /\b(basename|dir|dirname|parse|relative|sep|slice|split|substring)\b|\\\/|\/[\]"'`]|\[(file|f|path|x)\]/

/** Looks for a function that forgot that it gives the whole path. */
export function checkLostParts(job: Job, renames: readonly (readonly [from: string, to: string])[]): void {
  const { steps } = job.program.source
  const [{ form }] = steps
  if (!form || steps.length > 1) return
  const needsBasename = !job.settings.basename && renames.some(([from]) => path.dirname(from) !== '.')
  for (const [from, to] of renames) {
    const slip = lostExtension(form, from, to, needsBasename) ?? lostFolder(form, from, to)
    if (slip) return job.slips.warn(slip)
  }
}

function lostFolder(form: Form, from: string, to: string): Slip | undefined {
  const folder = path.dirname(from)
  if (path.resolve(folder) === process.cwd() || path.basename(to) !== to || KNOWS_FOLDER.test(form.snippet.code))
    return undefined
  return {
    message: `${to} is in the working folder, not in ${folder}`,
    at: { file: from },
    hint: '--basename keeps each file in its folder. If you mean it, start the new path with ./',
    correction: { add: ['--basename'] },
  }
}

/** As `kebabCase(file)` makes `my-report-pdf`, or as a new name that is made of the index alone. */
function lostExtension(form: Form, from: string, to: string, needsBasename: boolean): Slip | undefined {
  const extension = path.extname(from)
  if (!/^\.[a-z]\w{1,4}$/i.test(extension) || path.extname(to) !== '') return undefined
  const letters = extension.slice(1).toLowerCase()
  const isGlued = to.toLowerCase().endsWith(letters) && !path.parse(from).name.toLowerCase().endsWith(letters)
  const isUnread = form.kind === 'function' && form.node.params.length === 2 && bodyOf(form).uses.length === 0
  if (!isGlued && !isUnread) return undefined
  const correction = withExtension(form)
  return {
    message: `${to} has lost the extension ${extension}`,
    at: { file: from },
    hint: 'The third parameter has the parts of the path: { dir, name, ext }.',
    correction: correction && needsBasename ? { ...correction, add: ['--basename'] } : correction,
  }
}

/** Has the function work on the name alone, and puts the extension back. */
function withExtension(form: Form): Correction | undefined {
  if (form.kind !== 'function' || form.node.params.length > 2 || /\b(name|ext)\b/.test(form.snippet.code))
    return undefined
  const { body, params, start, end } = form.node
  if (body.type === 'BlockStatement' || params[0]?.type !== 'Identifier') return undefined
  const { text } = form.snippet
  const stem = bodyOf(form).uses.reduceRight(
    (code, { node }) => code.slice(0, node.start - body.start) + 'name' + code.slice(node.end - body.start),
    text.slice(body.start, body.end),
  )
  const [first, second = 'i'] = params.map(param => text.slice(param.start, param.end))
  const sum = /^(Call|Template)/.test(body.type) ? stem : `(${stem})`
  return codeCorrection(form, [{ start, end, text: `(${first}, ${second}, { name, ext }) => ${sum} + ext` }])
}
