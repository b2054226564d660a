import type { Item } from '../../formats/format'
import { unescaped } from '../../io/line-endings'
import { line } from '../line'
import type { Driver, Mode, ModeSettings } from '../mode'
import { lineReader, type LineItem } from '../shared/line-reader'
import { lineOf } from '../shared/print-value'
import { textTarget } from '../shared/text-target'
import { FieldSplitter, literalSeparator } from './splitter'

export const fields: Mode = {
  names: ['fields'],
  summary: 'each line, split (-F SEP)',
  noun: line.noun,
  reads: line.reads,
  gathers: false,
  meanings: line.meanings,
  unseenEdits: 'when-rewriting',
  argumentIsCopy: true,
  splitsLines: true,
  driver,
}

function driver(settings: ModeSettings, onlyKeys: readonly string[] | undefined): Driver {
  const splitter = new FieldSplitter(settings.fieldSeparator, onlyKeys)
  const context = {
    get separator() {
      return splitter.separator
    },
    set separator(separator) {
      splitter.separator = separator
    },
  }
  return {
    reader: lineReader(settings, async scanner =>
      (await import('./field-scanner')).fieldScan(scanner, settings.fieldSeparator, onlyKeys),
    ),
    argumentOf(item) {
      const { text, start, end, fields } = item as LineItem
      return fields && splitter.separator === settings.fieldSeparator ? fields : splitter.needed(text, start, end)
    },
    wholeArgumentOf: item => splitter.whole(item.value as string),
    contextOf: () => context,
    textTarget: sink => textTarget(sink, { join: fieldJoiner(settings, splitter) }),
  }
}

function fieldJoiner(settings: ModeSettings, splitter: FieldSplitter): (values: unknown[], item: Item) => string {
  const { ofs, fieldSeparator } = settings
  const separator = ofs === undefined ? (literalSeparator(fieldSeparator) ?? ' ') : unescaped(ofs)

  function isUnchanged(source: string, texts: readonly string[]): boolean {
    // Most results fail this quick test, which saves splitting the line again.
    if (texts.length > 0 && !source.trimEnd().endsWith(texts[texts.length - 1].trimEnd())) return false
    const original = splitter.whole(source)
    return original.length === texts.length && original.every((field, at) => field === texts[at])
  }

  return (values, item) => {
    const source = item.value as string
    const texts = Array.from(values, value => (value === null ? '' : lineOf(value)))
    // Whoever names a separator wants it, even between fields that are unchanged.
    return ofs === undefined && isUnchanged(source, texts) ? source : texts.join(separator)
  }
}
