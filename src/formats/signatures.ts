import { startsWith } from '../io/detect-encoding'

const ZIP = [0x50, 0x4b, 3, 4]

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
  return /^(\s|\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)*\[/.test(startOf(head))
}

export function startsLikeYamlList(head: Buffer): boolean {
  return /^(\s|[#%].*\r?\n|---(?=\s))*(-\s|\[)/.test(startOf(head))
}

/** Without its NULs and byte-order mark, the ASCII in UTF-16 reads as it does in UTF-8. */
function startOf(head: Buffer): string {
  return head
    .toString('latin1', 0, 4096)
    .replace(/\0/g, '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '')
}
