import { isUtf8 } from 'node:buffer'
import { detectEncoding } from './detect-encoding'

/** Whether the first bytes of a file are neither text, in any encoding that is detected, nor gzip. */
export function looksBinary(head: Uint8Array): boolean {
  if (isGzip(head) || detectEncoding(head, {}).encoding !== 'utf-8') return false
  // A PDF can pass for text for many kilobytes, but any edit breaks its table of offsets.
  if (head.includes(0) || String.fromCharCode(...head.subarray(0, 5)) === '%PDF-') return true
  return !isUtf8(head) && head.filter(isNeverInText).length > head.length / 50
}

/** The control characters that no terminal, code page or delimited export uses. They are 6% of random bytes. */
function isNeverInText(byte: number): boolean {
  return (byte >= 0x02 && byte <= 0x06) || (byte >= 0x10 && byte <= 0x19)
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b
}
