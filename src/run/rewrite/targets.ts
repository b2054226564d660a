import { DuhError } from '../../base/errors'
import type { Slip } from '../../base/slips'
import { plain } from '../../data/values'
import type { Batches, ByteEditOptions, ByteEditor, Editor, Item, ItemEditor } from '../../formats/format'
import { isTable } from '../../formats/formats'
import { createDecoder } from '../../io/decoder'
import { detectEncoding, type EncodingOptions } from '../../io/detect-encoding'
import type { Input } from '../../io/input'
import { firstEol } from '../../io/line-endings'
import type { Output } from '../../io/sink'
import type { LineItem } from '../../modes/shared/line-reader'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import { binaryBytes, type ReadWatcher } from '../read/batches'
import { allItems, asOneItem } from '../read/gather'
import { readInput, readOptions } from '../read/read-input'
import { derivesItems, takesAll, type Reading } from '../read/reading'
import { LineEditor } from './line-editor'

/** One file's old items, and the target that writes its new text. */
export interface Rewriting {
  batches: Batches
  target: Target
  finish(stoppedAt: Item | undefined): void | Promise<void>
}

type RewriteWatcher = ReadWatcher & Pick<ByteEditOptions, 'onNewText'>

export async function startRewriting(
  job: Job,
  input: Input,
  reading: Reading,
  output: Output,
  watcher: RewriteWatcher,
): Promise<Rewriting> {
  const { file, format, mode } = reading
  if (!format) return rewriteLines(job, input, reading, output)
  if (format.binary) return rewriteBytes(job, input, reading, output, watcher)
  const { explicitEol } = job.settings
  const eol = (await eolOf(input, job.settings)) ?? job.settings.eol
  const endings = explicitEol && isTable(format) ? { eol: explicitEol, replacesEol: true } : { eol }
  const editor = derivesItems(reading)
    ? undefined
    : await (await format.load()).edit?.(output, { ...(await readOptions(job, reading)), ...endings })
  if (!editor)
    throw new DuhError(`${format.name} cannot be rewritten in ${mode.names[0]} mode`, {
      at: { file },
      hint: 'Write the result to a file with -o FILE.',
    })
  return throughEditor(job, reading, await readInput(job, input, reading, watcher, editor), editor)
}

async function rewriteBytes(
  job: Job,
  input: Input,
  reading: Reading,
  output: Output,
  { onHeader, onNewText }: RewriteWatcher,
): Promise<Rewriting> {
  const { file, format } = reading
  const refuse = (slip: Slip): void => job.slips.refuse(slip, `${file} ${slip.message}`)
  const options = {
    ...(await readOptions(job, reading)),
    only: undefined,
    isCopy: !job.isRewriting,
    refuse,
    onHeader,
    onNewText,
  }
  const editor = await (await format!.load()).editBytes?.(await binaryBytes(input), output, options)
  if (editor) return throughEditor(job, reading, editor.batches, editor)
  throw new DuhError('this kind of workbook cannot be edited in place: its formulas and styles would be lost', {
    at: { file },
    hint: 'Write a new one with -o FILE, or save it as .xlsx in a spreadsheet program first.',
  })
}

async function throughEditor(
  job: Job,
  reading: Reading,
  batches: Batches,
  editor: Editor | ByteEditor,
): Promise<Rewriting> {
  const { file, mode } = reading
  const { filter } = job.settings
  const finish = (): void | Promise<void> => editor.finish()
  if (!takesAll(reading, job.settings))
    return { batches, target: eachRecord(editor, !job.traits.mayMutate || filter === true, reading), finish }
  const items = await allItems(batches, job.onFault)
  return { batches: [[asOneItem(job.driver(mode), items, file)]], target: allRecords(editor, items), finish }
}

async function eolOf({ head }: Input, options: EncodingOptions): Promise<string | undefined> {
  return firstEol((await createDecoder(detectEncoding(head, options).encoding, () => {})).write(head))
}

async function rewriteLines(job: Job, input: Input, reading: Reading, output: Output): Promise<Rewriting> {
  const driver = job.driver(reading.mode)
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
  let batches = await readInput(job, input, reading, { warn: job.listener.warn, onText })
  if (reading.gathers) {
    const items = await allItems(batches, job.onFault)
    editor.learnEndings(items as LineItem[])
    batches = [[asOneItem(driver, items, reading.file)]]
  }
  return {
    batches,
    target: driver.textTarget!(editor),
    // After a stop, the last line written was not the file's last, so it had an ending.
    finish: stoppedAt => editor.finish(stoppedAt !== undefined || last === '' || last === (usual ?? '\n').at(-1)),
  }
}

/** `keepsSource`: an item that is kept cannot have been changed, so it need not be compared with its source. */
function eachRecord(editor: ItemEditor, keepsSource: boolean, { mode }: Reading): Target {
  let results: unknown[] = []
  let keeps = 0
  return {
    keep(item) {
      keeps++
      results.push(item.value)
    },
    put: (_, value) => void results.push(value),
    close(item) {
      const untouched = results.length === keeps && (mode.reads === 'cells' || (keeps === 1 && keepsSource))
      if (untouched) editor.keep(item)
      else editor.replace(item, results)
      results = []
      keeps = 0
    },
    passOver: item => editor.keep(item),
  }
}

function allRecords(editor: ItemEditor, items: readonly Item[]): Target {
  let records: unknown[] = []
  function put(_: Item, value: unknown): void {
    const data = plain(value)
    records = records.concat(Array.isArray(data) ? data : [value])
  }
  return { keep: item => put(item, item.value), put, close: () => editor.replaceAll(items, records) }
}
