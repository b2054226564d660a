import { onceEach } from '../../base/errors'
import { Comments } from '../../edit/comments'
import { placeIn, type Passage } from '../../edit/passage'
import type { SourceDocument } from '../../edit/syntax'
import type { Format, ReadOptions } from '../format'
import { wholeFileFormat, type WholeFileSyntax } from '../whole-file'
import { editedData } from './accept'
import { defaultStyle } from './emit'
import type { CanEncode } from './escape'
import { shapedForUse } from './lists'
import type { XmlDocument } from './nodes'
import { parseXml } from './parse'
import { printedOutput } from './printed'
import { RowEditor, RowReader } from './rows'
import { XmlValues } from './source-values'
import { styleOf } from './style'
import { documentValue } from './values'
import { xmlWriter } from './writer'

const comments = new Comments({ block: ['<!--', '-->'], quoted: /<!\[CDATA\[[^]*?\]\]>/ })

export const xml: Format = {
  read(options) {
    const { syntax, parsed } = syntaxOfFile(options)
    // Even a result that is only chosen needs its source, where the data does not tell the order of text and children.
    const whole = wholeFileFormat(syntax).read({ ...options, remember: true })
    return options.unit === 'document' ? whole : new RowReader(whole, parsed, options)
  },
  edit(output, options) {
    const { syntax, parsed } = syntaxOfFile(options, output.canEncode?.bind(output))
    const whole = wholeFileFormat(syntax).edit(output.canEncode ? output : printedOutput(output, options), options)
    return options.unit === 'document' ? whole : new RowEditor(whole, parsed, options)
  },
  write: xmlWriter,
}

function syntaxOfFile(options: ReadOptions, canEncode?: CanEncode): { syntax: WholeFileSyntax; parsed(): XmlDocument } {
  const { file, unit, warn } = options
  const style = { ...defaultStyle(onceEach(message => warn(message, { file }))), canEncode }
  // The file as it was read. What is parsed later is new text, to check it.
  let source: XmlDocument | undefined

  function parse(passage: Passage): SourceDocument {
    const document = parseXml(passage)
    const unread = source ? undefined : document.entities.firstUnread
    const why = 'it is declared outside the file, or holds elements'
    if (unread) warn(`${unread.reference} stays as written: ${why}`, placeIn(passage, unread.offset))
    source ??= document
    return {
      passage,
      value: remember => documentValue(document, remember),
      root: edit => new XmlValues(edit, document, styleOf(document, style)).root(),
    }
  }

  const syntax: WholeFileSyntax = {
    name: 'XML',
    comments,
    parse,
    accept: data => editedData(data, source!.root, file),
    argumentOf: data => (unit === 'document' ? shapedForUse('', [data], options)[0] : data),
  }
  return { syntax, parsed: () => source! }
}
