import type { Correction } from '../../base/errors'
import type { Slip } from '../../base/slips'
import { statedFormat } from '../../formats/choose'
import { isTable, type NamedFormat } from '../../formats/formats'
import { toMode } from '../../lambda/hints/rename'
import { json } from '../../modes/json'
import { row } from '../../modes/row'
import type { Reading } from '../read/reading'
import type { Asked } from '../read/start-reading'

const SAMPLE = 4096

/** Warns where a mode that reads any file as text meets one whose format was more likely meant. */
export function checkTextMode(asked: Asked, reading: Reading, head: Buffer): Reading {
  const format = statedFormat(reading.file, undefined, asked.settings.from)
  if (!format) return reading
  if (reading.mode.argumentIsCopy) {
    const slip = isTable(format) && fieldsOfTable(asked, format, head.toString('latin1', 0, SAMPLE))
    if (slip) asked.slips.warn({ ...slip, at: { file: reading.file } })
    return reading
  }
  const { parameter } = asked.traits
  const [name] = reading.mode.names
  const doubt: Slip = {
    message: `the name ${parameter} starts with ${reading.mode.initial}, so the function gets ${reading.mode.summary} as a string, not the ${format.name.toUpperCase()} data`,
    at: { file: reading.file },
    hint: `Call it json for the data, or ${name} if you mean the text.`,
    correction: toMode(asked.form, json.names[0]),
  }
  asked.slips.warn(doubt, 'string or data')
  return { ...reading, doubt }
}

function fieldsOfTable({ settings, traits }: Asked, format: NamedFormat, sample: string): Slip | undefined {
  const [header] = sample.split(/[\r\n]/, 1)
  const count = (text: string): number => header.split(text).length - 1
  const separator = [',', ';', '\t', '|'].reduce((best, other) => (count(other) > count(best) ? other : best))
  if (count(separator) === 0 || traits.usesContext) return undefined
  const shown = separator === '\t' ? '\\t' : separator
  const quotesSeparator = sample.match(/"[^"]*"/g)?.some(cell => cell.includes(separator)) === true
  const kind = format.name.toUpperCase()
  // With no header, a row is an array too, so the function stays as it is.
  const asRows: Correction = { add: ['--mode', row.names[0], '--no-header', '--strings'] }
  if (settings.fieldSeparator !== undefined) {
    if (!quotesSeparator || ![separator, shown].includes(String(settings.fieldSeparator))) return undefined
    const message = `-F splits inside quotes too, and this ${kind} file has a quoted cell with a separator in it`
    return { message, hint: 'Row mode reads the cells.', correction: !settings.mode ? asRows : undefined }
  }
  if (separator === '\t' && !/ |\t\t|^\t/m.test(sample)) return undefined
  return {
    message: `fields are split at blanks, but this is a ${kind} file`,
    hint: `Pass -F '${shown}' to split at its separator, or call the parameter row to get its cells by name.`,
    correction: quotesSeparator && !settings.mode ? asRows : { add: ['-F', shown] },
  }
}
