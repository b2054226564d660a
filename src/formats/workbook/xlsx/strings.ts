import { parseElement, type XmlElement } from '../xml/element'
import { unescapeCodes, unescapeXml } from '../xml/escapes'
import { LongList } from '../xml/long-list'

const PLAIN_STRING = /<si><t(?: xml:space="preserve")?>([^<]*)<\/t><\/si>/y

export const stringList = (): LongList => new LongList('sst', 'si')

export async function readStrings(texts: AsyncIterable<string>): Promise<string[]> {
  const strings: string[] = []
  for await (const piece of stringList().pieces(texts)) scanStrings(piece, text => strings.push(text))
  return strings
}

/** Visits each shared string in a piece of their list, with its place in that piece. */
export function scanStrings(piece: string, visit: (text: string, start: number, end: number) => void): void {
  for (let at = 0; at < piece.length;) {
    PLAIN_STRING.lastIndex = at
    const plain = PLAIN_STRING.exec(piece)
    if (plain) {
      visit(cellText(plain[1]), at, (at += plain[0].length))
      continue
    }
    const element = parseElement(piece, at)
    if (!element) return
    if (element.name === 'si') visit(richText(element), element.start, element.end)
    at = element.end
  }
}

export function cellText(xml: string): string {
  return unescapeCodes(unescapeXml(xml))
}

/** Plain text and formatted runs, in any mix. A phonetic guide (`rPh`) is not part of the text. */
export function richText({ children }: XmlElement): string {
  const texts = children.flatMap(child => (child.name === 't' ? child : child.name === 'r' ? child.all('t') : []))
  return texts.map(text => cellText(text.inner)).join('')
}
