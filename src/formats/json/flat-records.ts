import type { Layout } from '../../data/layout'
import { quote } from '../../data/stringify'
import { isObjectLiteral } from '../../data/values'
import { Label, type ByteBlock } from '../../io/byte-block'
import type { DirectOutput } from '../../io/sink'

/** Writes the commonest result on one line, several times as fast as JSON.stringify: a plain object of scalars. */
export class FlatRecords {
  /** The keys of the latest records by position, and what is written before the value of each. */
  private readonly keys: string[] = []
  private readonly labels: Label[] = []
  private readonly ending: Label

  constructor(
    private readonly output: DirectOutput,
    eol: string,
  ) {
    this.ending = new Label(`}${eol}`)
  }

  /** False for any other value, of which it writes nothing. */
  write(record: object, layout: Layout | undefined): boolean {
    if (!isObjectLiteral(record) || layout?.keys) return false
    const { keys, labels, output } = this
    let at = output.open()
    const { block } = output
    let position = 0
    for (const key in record) {
      if (keys[position] !== key) {
        keys[position] = key
        labels[position] = new Label(`${position === 0 ? '{' : ','}${quote(key)}:`)
      }
      const value = (record as Record<string, unknown>)[key]
      at = putScalar(block, block.label(at, labels[position++]), value, layout?.children?.get(key))
      if (at === -1) return false
    }
    return position > 0 && output.commit(block.label(at, this.ending))
  }
}

function putScalar(block: ByteBlock, at: number, value: unknown, layout: Layout | undefined): number {
  if (typeof value === 'string') return block.quoted(at, value)
  if (typeof value === 'boolean' || value === null) return block.text(at, String(value))
  if (typeof value !== 'number' || !Number.isFinite(value)) return -1
  const isSpelled = layout?.spelling !== undefined && Object.is(layout.number, value)
  return isSpelled ? block.text(at, layout.spelling!) : block.number(at, value)
}
