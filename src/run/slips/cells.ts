import type { Place } from '../../base/errors'
import type { Slip } from '../../base/slips'
import type { Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import { isNoAmount, readAmount } from '../../formats/table/amounts'
import type { Handed } from '../../lambda/analyse/cells/trace-program'
import { ANY_KEY, type Value } from '../../lambda/analyse/cells/values'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** A row, or in cell mode a cell, that the function is about to get. */
export interface Candidate {
  value: unknown
  item: Item
  index: number
}

export interface Check {
  /** The quick test, made of every row. */
  suspects(value: unknown, item: Item, index: number): boolean
  /** Reports the slip if there is one. True when no other row need be looked at. */
  inspect(candidate: Candidate): boolean
}

/** What most of a column holds. Amounts are numbers that were read as text. */
export type ColumnType = 'numbers' | 'amounts' | 'words'

type Compiled = (row: unknown, index?: number, context?: object) => unknown

const SAMPLE_ROWS = 200
/** What statistics programs and databases write for a missing value. */
const MISSING = /^\s*(NA|NaN|null|none|nil|\?)\s*$/i

/** One input's cells, as the checks see them. */
export class Cells {
  /** The items at hand. Where the function gets all the rows, there is one, and this is its value. */
  batch: readonly Item[] = []
  allRows: readonly unknown[] | undefined
  readonly inTable: boolean
  /** `--numbers` would change what is read. */
  readonly canReadAmounts: boolean
  private readonly compiled = new Map<string, Compiled>()
  private readonly types = new Map<string, ColumnType>()

  constructor(
    readonly job: Job,
    readonly reading: Reading,
    readonly handed: Handed,
  ) {
    this.inTable = isTable(reading.format)
    this.canReadAmounts = this.inTable && !job.settings.numbers && !job.settings.strings
  }

  /** A function of a row, from `Value.code`. It may keep a cell in `$cell`. */
  compile(code: string, onError = 'undefined'): Compiled {
    if (!this.compiled.has(code)) {
      const body = `let $cell; try { return ${code} } catch { return ${onError} }`
      this.compiled.set(code, new Function('$row', '$index', '$context', body) as Compiled)
    }
    return this.compiled.get(code)!
  }

  /** Whether any of the cells is of this type, and `more` holds for it as `$cell`. */
  quickTest(cells: readonly Value[], type: 'string' | 'number', more = 'true'): Check['suspects'] {
    const tests = cells.map(({ code }) => `typeof ($cell = ${code}) === "${type}" && ${more}`)
    return this.compile(tests.join(' || ')) as (row: unknown) => boolean
  }

  valueOf({ code = 'undefined' }: Value, { value, item, index }: Candidate): unknown {
    const context = code.includes('$context') ? { file: this.reading.file, line: item.line, ...item.context?.({}) } : {}
    return this.compile(code)(value, index, context)
  }

  /** A condition that cannot be worked out is taken to keep the row away if it looks at one of these columns. */
  passes(conditions: readonly Value[], candidate: Candidate, keys: readonly string[]): boolean {
    return conditions.every(condition =>
      condition.code
        ? this.valueOf(condition, candidate)
        : !condition.keys?.some(key => key === ANY_KEY || keys.includes(key)),
    )
  }

  /** Goes by the first rows that tell. Undefined while the column has been empty. */
  typeOf({ code = '' }: Value): ColumnType | undefined {
    if (this.types.has(code)) return this.types.get(code)
    const sample = this.sampleRows().map(row => this.compile(code)(row))
    const texts = sample.filter(cell => typeof cell === 'string').filter(text => !isMissing(text))
    const numbers = sample.filter(cell => typeof cell === 'number').length
    const amounts = texts.filter(isAmount).length
    const words = new Set(texts.filter(text => !isAmount(text))).size
    if (numbers + amounts + words === 0) return undefined
    const type = words > numbers + amounts ? 'words' : numbers > 0 ? 'numbers' : 'amounts'
    this.types.set(code, type)
    return type
  }

  private sampleRows(): unknown[] {
    if (this.allRows) return spreadOver(this.allRows)
    const { argumentOf = item => item.value } = this.job.driver(this.reading.mode)
    return spreadOver(this.batch)
      .filter(item => !item.fault)
      .map(item => argumentOf(item))
  }

  isLast(item: Item, index: number): boolean {
    return this.allRows ? index === this.allRows.length - 1 : item === this.batch[this.batch.length - 1]
  }

  /** As in `"N/A" in column "price"`. */
  describe({ keys: [key] = [] }: Value, cell: unknown): string {
    const shown = JSON.stringify(typeof cell === 'string' && cell.length > 60 ? cell.slice(0, 60) + '...' : cell)
    if (this.handed === 'one-cell' || key === ANY_KEY) return `the cell ${shown}`
    if (!this.reading.format) return `${shown} in fields${key.startsWith('-') ? `.at(${key})` : `[${key}]`}`
    return `${shown} ${this.inTable ? 'in column' : 'under'} ${JSON.stringify(key)}`
  }

  /** The slip with the row's place. Rows that were gathered from several files do not know theirs. */
  placed(slip: Slip, { line }: Item): Slip {
    const at: Place = { file: this.reading.file, line }
    if (this.handed !== 'all-rows' || !this.job.settings.slurp) return { ...slip, at }
    return { ...slip, message: `line ${line}: ${slip.message}` }
  }
}

function spreadOver<Row>(rows: readonly Row[]): Row[] {
  const step = Math.ceil(rows.length / SAMPLE_ROWS)
  return Array.from({ length: Math.ceil(rows.length / step) }, (_, at) => rows[at * step])
}

export function isMissing(text: string): boolean {
  return isNoAmount(text) || MISSING.test(text)
}

export function isAmount(text: string): boolean {
  return readAmount(text, '.') !== undefined || /^-?[\d.]+e[-+]\d+$/i.test(text)
}

/** One warning serves all that is done with a column. */
export function textIn({ keys }: Value): string {
  return `text in ${keys?.[0]}`
}
