import { DuhError } from '../../base/errors'
import type { Editor, Item } from '../../formats/format'
import { formats } from '../../formats/rows'
import { plain } from '../../data/values'
import type { Input } from '../../io/input'
import { firstEol } from '../../io/line-endings'
import type { Output } from '../../io/sink'
import { textBatches, type Batches, type Watcher } from '../read/batches'
import { allItems, gathered } from '../read/gather'
import type { Job } from '../job'
import { LineEditor } from './line-editor'
import type { LineItem } from '../../modes/shared/line-reader'
import { takesAll, type Plan } from '../read/reading'
import type { Target } from '../../modes/shared/target'
import { textTarget } from '../../modes/shared/text-target'

/** One file's old items, and the target that writes its new text. */
export interface Rewriting {
  batches: Batches
  target: Target
  finish(stoppedAt: Item | undefined): void
}

/** `eol` is the file's own line ending. */
export async function startRewriting(
  job: Job,
  input: Input,
  plan: Plan,
  output: Output,
  eol: string,
  watcher: Watcher,
): Promise<Rewriting> {
  if (!plan.format) return rewriteLines(job, input, plan, output, watcher)
  const format = await formats[plan.format].load()
  const { explicitEol } = job.settings
  const endings = explicitEol && formats[plan.format].table ? { eol: explicitEol, replacesEol: true } : { eol }
  const editor =
    plan.mode === 'cell' && plan.unit !== 'cell'
      ? undefined
      : await format.edit?.(output, { ...job.readOptions(input.file, plan), ...endings })
  if (!editor)
    throw new DuhError(`${plan.format} cannot be rewritten in ${plan.mode} mode`, {
      at: { file: input.file },
      hint: 'Write the result to a file with -o FILE.',
    })
  const batches = textBatches(input, editor, job.settings, watcher)
  const finish = (): void => editor.finish()
  if (!takesAll(plan, job.settings))
    return { batches, target: eachRecord(editor, !job.traits.mayMutate || job.settings.filter === true, plan), finish }
  const items = await allItems(batches, job.onFault)
  return { batches: [[gathered(items)]], target: allRecords(editor, items), finish }
}

async function rewriteLines(job: Job, input: Input, plan: Plan, output: Output, watcher: Watcher): Promise<Rewriting> {
  const { settings } = job
  let usual = settings.nulEndsLines ? '\0' : undefined
  let hasLf = false
  let last = ''
  function onText(text: string): void {
    if (!hasLf && !settings.nulEndsLines) usual = firstEol(last + text) ?? usual
    hasLf ||= text.includes('\n')
    last = text.at(-1) ?? last
  }
  const editor = new LineEditor(output, () => usual ?? settings.eol, settings.explicitEol)
  let batches = await job.batches(input, plan, { ...watcher, onText })
  if (plan.mode === 'lines') {
    const lines = await allItems(batches, job.onFault)
    editor.learnEndings(lines as LineItem[])
    batches = [[gathered(lines)]]
  }
  return {
    batches,
    target: textTarget(plan.mode, editor, { ...settings, eol: '\n' }, job.splitter),
    // After a stop, the last line written was not the file's last, so it had an ending.
    finish: stoppedAt => editor.finish(stoppedAt !== undefined || last === '' || last === (usual ?? '\n').at(-1)),
  }
}

/** `keepsSource`: an item that is kept cannot have been changed, so it need not be compared with its source. */
function eachRecord(editor: Editor, keepsSource: boolean, { mode }: Plan): Target {
  let results: unknown[] = []
  let keeps = 0
  return {
    keep(item) {
      keeps++
      results.push(item.value)
    },
    put: (_, value) => void results.push(value),
    close(item) {
      const untouched = results.length === keeps && (mode === 'cell' || (keeps === 1 && keepsSource))
      if (untouched) editor.keep(item)
      else editor.replace(item, results)
      results = []
      keeps = 0
    },
    passOver: item => editor.keep(item),
  }
}

function allRecords(editor: Editor, items: readonly Item[]): Target {
  let records: unknown[] = []
  function put(_: Item, value: unknown): void {
    const data = plain(value)
    records = records.concat(Array.isArray(data) ? data : [value])
  }
  return { keep: item => put(item, item.value), put, close: () => editor.replaceAll(items, records) }
}
