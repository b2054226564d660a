import { isRecord } from '../../data/values'
import type { Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import { withElementsAsRecords } from '../../formats/list-elements'
import { namedMembers, rulesOutList, treatsAsList, type InputUse } from '../../lambda/analyse/input-use'
import { toMode } from '../../lambda/hints/rename'
import { json } from '../../modes/json'
import { row } from '../../modes/row'
import { lookAhead } from './look-ahead'
import type { Reading } from './reading'
import type { Asked, OpenReading } from './start-reading'

/** For an input that starts like a list: decides whether the function is handed the list or its elements. */
export async function readingOfList(asked: Asked, open: OpenReading): Promise<OpenReading> {
  const use = asked.traits.inputUse
  if (!use) return open
  if (open.reading.mode.reads === 'documents') return documentOrRows(asked, open, use)
  return { ...open, reading: recordsOfList(asked, open.reading, use) }
}

async function documentOrRows(asked: Asked, open: OpenReading, use: InputUse): Promise<OpenReading> {
  const { reading } = open
  const format = isTable(reading.format) ? reading.format! : withElementsAsRecords(reading.format!)
  const names = namedMembers(use)
  const isElement = (item: Item): boolean => !item.fault && (item.inList === true || isTable(format))
  const fits = (item: Item): boolean =>
    isElement(item) && (names.length > 0 ? names.some(name => name in Object(item.value)) : isRecord(item.value))
  const { input, sample } = await lookAhead(open.input, format, asked.settings, item => !isElement(item) || fits(item))
  const fitting = sample.find(fits)
  const name = names.find(key => key in Object(fitting?.value)) ?? use.keys.at(0)
  const whole = isTable(format) ? 'table' : 'list'
  if (fitting && !reading.isFirm) {
    const why = `the input is a ${whole}, and the function asks for ${name === undefined ? 'an object' : `"${name}"`}, which only its rows have`
    return { input, reading: { ...reading, mode: row, why, format, gathers: false } }
  }
  if (fitting || (use.methods.length === 0 && sample.some(item => isElement(item) && isRecord(item.value))))
    asked.slips.warn({
      message: `the function gets the whole ${whole}, an array, which ${name === undefined ? 'is no object' : `has no key "${name}"`}`,
      at: { file: reading.file },
      hint: 'To hand it one row at a time, call its parameter row.',
      correction: toMode(asked.form, row.names[0], asked.settings.mode),
    })
  return { input, reading }
}

/** The format's records are its documents, but a function that cannot work on a list means the list's elements. */
function recordsOfList({ slips, form, settings }: Asked, reading: Reading, use: InputUse): Reading {
  const { mode, file, format } = reading
  const record = mode.gathers ? use.elements : use
  if (rulesOutList(record))
    return {
      ...reading,
      format: withElementsAsRecords(format!),
      why: `${reading.why}; the rows are the list's elements`,
    }
  if (!treatsAsList(record) && !use.methods.includes('flat'))
    slips.warn({
      message: `a row of ${format!.name.toUpperCase()} is a whole document, and this one is a list`,
      at: { file },
      hint: `To get the list itself, call the parameter json${mode.gathers ? '' : ': json => json.map(...)'}.`,
      correction: mode.gathers ? toMode(form, json.names[0], settings.mode) : undefined,
    })
  return reading
}
