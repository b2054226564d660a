import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { csv, tsv } from '../../../src/formats/csv/csv'
import { anyText, cellText, edit, read, table, write } from './support'

describe('writing', () => {
  test('csv-parse reads back any text', () => {
    const records = fc.array(fc.record({ a: cellText, b: cellText }), { minLength: 1 })
    fc.assert(
      fc.property(records, fc.boolean(), (rows, tabs) => {
        const text = write(writer => rows.forEach(row => writer.write(row)), { format: tabs ? tsv : csv })
        expect(parse(text, { columns: true, delimiter: tabs ? '\t' : ',' })).toEqual(rows)
      }),
    )
  })

  test('a copy of each row, and the short cut for unchanged rows, both give the file as it was', () => {
    fc.assert(
      fc.property(table, fc.boolean(), ({ text, eol }, shortCut) => {
        const { items } = read(text)
        fc.pre(items.length > 0)
        const copy = writer => {
          for (const item of items) {
            if (!(shortCut && writer.writeUnchanged(item))) writer.write({ ...item.value }, item)
            writer.settle()
          }
        }
        expect(write(copy, { eol })).toBe(text.endsWith(eol) ? text : text + eol)
      }),
    )
  })

  test('a writer that resumes from a checkpoint writes what the first one would have', () => {
    fc.assert(
      fc.property(table, ({ text }) => {
        const { items } = read(text)
        fc.pre(items.length > 0)
        const put = (writer, item) => writer.write({ n: 0.5, in: { a: item.value.a }, b: item.value.b }, item)
        let resume
        const start = write(writer => {
          put(writer, items[0])
          writer.settle()
          resume = structuredClone(writer.checkpoint())
        })
        const rest = write(writer => items.slice(1).forEach(item => put(writer, item)), { resume })
        expect(start + rest).toBe(write(writer => items.forEach(item => put(writer, item))))
      }),
    )
  })
})

describe('editing', () => {
  test('results equal to their source change no byte of any text', () => {
    const settings = fc.record({
      format: fc.constantFrom(csv, tsv),
      unit: fc.constantFrom('record', 'cell'),
      header: fc.boolean(),
    })
    fc.assert(
      fc.property(anyText, settings, (text, options) => {
        try {
          expect(edit(text, (value, index) => (index % 3 === 2 ? undefined : [value]), options)).toBe(text)
        } catch (error) {
          // Only a header with a bad quote may stop it.
          if (!(error instanceof DuhError && error.message.includes('quote'))) throw error
        }
      }),
    )
  })

  test('a changed cell reads back, and the other rows keep their bytes', () => {
    fc.assert(
      fc.property(table, fc.nat(5), cellText, ({ text, separator }, changed, b) => {
        const edited = edit(text, (row, index) => [index === changed ? { ...row, b } : row], { strings: true })
        const [before, after] = [text, edited].map(each =>
          parse(each, { delimiter: separator, columns: true, raw: true }),
        )
        if (before[changed]) before[changed] = { record: { ...before[changed].record, b }, raw: expect.any(String) }
        expect(after).toEqual(before)
      }),
    )
  })

  test('columns can be dropped, added and reordered at will', () => {
    fc.assert(
      fc.property(table, fc.shuffledSubarray(['a', 'b', 'c', 'new']), ({ text, separator }, keys) => {
        const reshape = row => Object.fromEntries([...keys, 'id'].map(key => [key, row[key] ?? 'x']))
        const rows = each => parse(each, { delimiter: separator, columns: true })
        const edited = edit(text, row => [reshape(row)], { strings: true })
        expect(rows(edited).map(Object.entries)).toEqual(rows(text).map(reshape).map(Object.entries))
      }),
    )
  })
})
