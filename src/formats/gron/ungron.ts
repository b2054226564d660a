import type { GronOptions } from './gron'
import { GronReader } from './reader'

/**
 * The value that gron lines describe, in either notation; an array of them if they hold several documents.
 * Nothing is evaluated.
 */
export function ungron(lines: string | readonly string[], { dotted }: Pick<GronOptions, 'dotted'> = {}): unknown {
  const reader = new GronReader({ file: '(gron text)', unit: 'document', remember: true, dotted })
  const items = [...reader.push(Array.isArray(lines) ? lines.join('\n') : String(lines)), ...reader.end()]
  const values = items.map(item => {
    if (item.fault) throw item.fault
    return item.value
  })
  return values.length > 1 ? values : values[0]
}
