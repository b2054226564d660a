import { spellNumber, type Layout } from '../../data/layout'
import { quote } from '../../data/stringify'

/** Prints the commonest result on one line in half the time that JSON.stringify takes: a plain object of scalars. */
export class FlatRecords {
  /** The keys of the latest records by position, and what is written before the value of each. */
  private readonly keys: string[] = []
  private readonly labels: string[] = []

  /** Undefined for any other value. */
  print(record: object, layout: Layout | undefined): string | undefined {
    if (Object.getPrototypeOf(record) !== Object.prototype || layout?.keys) return undefined
    const { keys, labels } = this
    let text = ''
    let position = 0
    for (const key in record) {
      const value = (record as Record<string, unknown>)[key]
      if (keys[position] !== key) {
        keys[position] = key
        labels[position] = `${position === 0 ? '{' : ','}${quote(key)}:`
      }
      text += labels[position++]
      if (typeof value === 'string') text += quote(value)
      else if (Number.isFinite(value)) text += spellNumber(value as number, layout?.children?.get(key))
      else if (typeof value === 'boolean' || value === null) text += String(value)
      else return undefined
    }
    return position === 0 ? undefined : text + '}'
  }
}
