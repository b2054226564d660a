import { draftOf } from '../../edit/draft'
import { withEol } from '../../edit/text'
import type { Output } from '../../io/sink'
import type { WriteOptions, Writer } from '../format'
import { severalDocuments } from '../whole-file'
import { rootedData, rowData } from './accept'
import { defaultStyle, elementText } from './emit'
import { ROOT_NAME, ROW_NAME } from './names'

/** Records stream, as the children of one root. */
export function xmlWriter(output: Output, options: WriteOptions): Writer {
  const { unit, eol, indent, compact, color, raw, wholeFile, to, warn } = options
  const style = defaultStyle(warn, indent, color)
  const margin = compact || indent === 0 ? '' : '\n'
  const root = style.colors.key(ROOT_NAME)
  const print = (text: string): void => output.text(withEol(text, eol === '\0' ? '\n' : eol))
  let documents = 0
  let rows = 0
  function startDocument(): void {
    if (documents++ > 0 && wholeFile) throw severalDocuments('XML')
  }
  return {
    write(value, origin) {
      const draft = draftOf(value, origin?.layout)
      if (unit === 'record') {
        const inner = margin && margin + style.step
        const row = inner + elementText(ROW_NAME, rowData(draft, rows), inner, style)
        return print(rows++ === 0 ? `<${root}>${row}` : row)
      }
      if (raw && typeof draft.data === 'string') return output.text(draft.data + eol)
      const [[name, data]] = Object.entries(rootedData(draft))
      const text = elementText(name, data, margin, style)
      startDocument()
      print(text)
      output.text(eol)
    },
    beforeEdited: startDocument,
    end() {
      if (rows > 0) print(`${margin}</${root}>`)
      else if (unit === 'record' && documents === 0 && to) print(`<${root}/>`)
      else return
      output.text(eol)
    },
  }
}
