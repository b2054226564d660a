import { startsWith } from '../io/detect-encoding'

const ZIP = [0x50, 0x4b, 3, 4]
const SAMPLE = 4096
const OPEN_BRACE = 0x7b
export const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.:-]+)/
const JSON_STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*(?:"|\\?$))|\/\/.*|\/\*[^]*?(?:\*\/|$)/g

export function isCompoundFile(head: Buffer): boolean {
  return startsWith(head, [0xd0, 0xcf, 0x11, 0xe0])
}

export function isOpenDocument(head: Buffer): boolean {
  return startsWith(head, ZIP) && head.subarray(0, 200).includes('opendocument')
}

export function isOfficeZip(head: Buffer): boolean {
  return startsWith(head, ZIP) && !isOpenDocument(head)
}

/** An object, an array or a comment, or a first line that is one whole value: `"a","b"` and `1,2` are tables. */
export function startsLikeJson(head: Buffer): boolean {
  const start = startOf(head)
  if (/^(\{|\[\s*($|[[\]{"\d/-]|true|false|null)|\/[/*]|$)/.test(start)) return true
  return /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|"([^"\\\n]|\\.)*")[ \t]*(\r?\n|$)/.test(start)
}

export function startsLikeJsonList(head: Buffer): boolean {
  if (head[0] === OPEN_BRACE) return false
  return /^(\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*\[/.test(startOf(head))
}

export function startsLikeYamlList(head: Buffer): boolean {
  return /^(\s|[#%].*\r?\n|---(?=\s))*(-\s|\[)/.test(startOf(head))
}

/** Without its NULs and byte-order mark, the ASCII in UTF-16 reads as it does in UTF-8. */
function startOf(head: Buffer): string {
  return head
    .toString('latin1', 0, SAMPLE)
    .replace(/\0/g, '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '')
}

/** Stricter than `startsLikeJson`, which `[[package]]` and `[1st]` also pass. */
export function canOnlyBeJson(head: Buffer): boolean {
  const bare = startOf(head).replace(JSON_STRING_OR_COMMENT, (_, string) => (string ? '0' : ' '))
  if (/^[\s[]*\{\s*0\s*:/.test(bare)) return true
  const whole = head.length > SAMPLE ? bare.replace(/[a-z/]{1,5}$/, '') : bare
  const rest = whole.replace(/true|false|null|-?\d[\d.eE+-]*/g, '0')
  return /^[\s[\]{}:,0]*$/.test(rest) && /^\s*[[{0]/.test(rest) && !/0\s*:/.test(rest.split('{', 1)[0])
}

export function startsLikeXml(head: Buffer): boolean {
  return /^<(\?|!--|!DOCTYPE\s|[A-Za-z_\x80-\xff][\w.:\x80-\xff-]*(\s+[^\s<>=]+\s*=|\s*\/>|\s*>(?![,;|])|\s*$))/.test(
    startOf(head),
  )
}

/** Left out are UTF-8, and UTF-16, which is known by its bytes and is often declared by files that are not. */
export function encodingOfXml(head: Buffer): string | undefined {
  const name = DECLARED_ENCODING.exec(head.toString('latin1', 0, SAMPLE))?.[2]
  return name === undefined || /^(utf-?(8|16|32)|ucs|unicode$)/i.test(name) ? undefined : name
}
