import { usualFormatOf } from '../../formats/choose'
import type { Editor } from '../../formats/format'
import { firstEol } from '../../io/line-endings'
import type { Output } from '../../io/sink'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import { readOptions } from '../read/read-input'
import type { Reading } from '../read/reading'
import type { Settings } from '../settings'

/** Whether a file takes a whole document of this input in the input's own format, which only its editor writes in full. */
export function takesWhole({ format, mode }: Reading, { to, toFile, slurp, outputFile }: Settings): boolean {
  if (!format?.printsWhole || mode.reads !== 'documents' || slurp) return false
  const wanted = to && !toFile ? to : (usualFormatOf(outputFile!)?.name ?? to)
  return (wanted ?? format.name) === format.name
}

/** Writes one document as its source's text with the function's edits, so that a page keeps its body and comments. */
export async function wholeDocumentTarget(job: Job, reading: Reading, output: Output): Promise<Target> {
  const format = await reading.format!.load()
  const options = await readOptions(job, reading)
  const put: Target['put'] = ({ source }, value) => {
    // What there is to say about the source was said when it was first read.
    let isRead = false
    const warn: typeof options.warn = (...warning) => (isRead ? options.warn(...warning) : undefined)
    // Only a workbook's editor has to be waited for.
    const editor = format.edit!(output, { ...options, warn, eol: firstEol(source!) ?? job.settings.eol }) as Editor
    editor.push(source!)
    const [item] = editor.end()
    isRead = true
    editor.replace(item, [value])
    editor.finish()
  }
  return { put, keep: item => put(item, item.value) }
}
