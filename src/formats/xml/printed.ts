import { editable, withEol } from '../../edit/text'
import type { Output } from '../../io/sink'
import type { EditOptions } from '../format'
import { DECLARED_ENCODING } from '../signatures'
import { parseXml } from './parse'
import { reindentedDocument } from './reindent'

/** Takes a whole document that is printed and not written back. It follows `--indent`, and declares the right encoding. */
export function printedOutput(output: Output, { indent, eol }: EditOptions): Output {
  function indented(text: string): string {
    if (indent === undefined) return text
    const document = parseXml({ text: editable(text).text, file: '-', line: 1 })
    return withEol(reindentedDocument(document, ' '.repeat(indent)), eol)
  }
  return { bytes: bytes => output.bytes(bytes), text: text => output.text(declaredAsUtf8(indented(text))) }
}

/** ASCII text is the same in most encodings, so its declaration can stay. */
function declaredAsUtf8(text: string): string {
  const isAscii = Buffer.byteLength(text) === text.length
  return text.replace(DECLARED_ENCODING, (all, lead: string, name: string) =>
    /^utf-?8$/i.test(name) || (isAscii && !/^(utf|ucs)/i.test(name)) ? all : `${lead}UTF-8`,
  )
}
