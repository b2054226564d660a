import type { Unit } from '../../formats/format'
import { formatOfFile, formats, type FormatName } from '../../formats/rows'
import { startsWith } from '../../io/detect-encoding'
import { modeOfParameter, type Mode } from '../../lambda/mode-names'
import type { Traits } from '../../lambda/analyse/traits'
import type { Settings } from '../settings'

/** How one input is read. */
export interface Plan {
  mode: Mode
  /** Undefined in the modes that read any file as text. */
  format: FormatName | undefined
  /** Nothing named the format. */
  guessed: boolean
  unit: Unit
  /** The function is handed all of the file's lines, text or records at once. */
  gathers: boolean
  /** A workbook's sheets are all read, not only the first. */
  everySheet: boolean
}

const ZIP = [0x50, 0x4b, 3, 4]
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0]

export function readsText(mode: Mode): boolean {
  return mode === 'line' || mode === 'lines' || mode === 'text' || mode === 'fields'
}

/** The function is called once with everything: the mode gathers, or `-s` gathers json mode's documents. */
export function takesAll({ gathers, mode }: Plan, { slurp }: Settings): boolean {
  return gathers || (slurp === true && mode === 'json')
}

export function readableFormatOf(file: string): FormatName | undefined {
  const format = formatOfFile(file)
  return format && !formats[format].outputOnly ? format : undefined
}

/** The mode, before the input's format has had its say. */
function requestedMode(settings: Settings, traits: Traits): Mode {
  const mode = settings.mode ?? modeOfParameter(traits.parameter)
  return mode === 'json' && !settings.mode && settings.fieldSeparator !== undefined ? 'fields' : mode
}

/** `head` is the start of the input; `--explain`, which reads nothing, has none. */
export function planReading(file: string, head: Buffer | undefined, settings: Settings, traits: Traits): Plan {
  const requested = requestedMode(settings, traits)
  if (readsText(requested))
    return {
      mode: requested,
      format: undefined,
      guessed: false,
      unit: 'record',
      gathers: requested === 'lines' || requested === 'text',
      everySheet: false,
    }
  const byName = readableFormatOf(file)
  const named =
    settings.from ?? (byName && formats[byName].workbook ? byName : ((head && workbookKind(head)) ?? byName))
  const format = named ?? (requested === 'json' || !head || startsLikeJson(head) ? 'json' : 'csv')
  const isTable = formats[format].table === true
  const isDefault = requested === 'json' && !settings.mode && isTable
  const mode = isDefault && (traits.destructures || convertsRowByRow(settings, traits)) ? 'row' : requested
  const everySheet =
    formats[format].workbook === true &&
    (mode === 'row' || mode === 'cell') &&
    !traits.isIdentity &&
    settings.sheet === undefined
  const unit = mode === 'cell' && isTable ? 'cell' : mode === 'json' && !isTable ? 'document' : 'record'
  return { mode, format, guessed: !named, unit, gathers: mode === 'rows' || (mode === 'json' && isTable), everySheet }
}

/** With no function, a table that becomes a table or JSON Lines need not be held in memory. */
function convertsRowByRow({ to, slurp }: Settings, { isIdentity }: Traits): boolean {
  return isIdentity === true && !slurp && (to === undefined || to === 'ndjson' || to === 'csv' || to === 'tsv')
}

function workbookKind(head: Buffer): FormatName | undefined {
  if (startsWith(head, COMPOUND_FILE)) return 'xls'
  if (!startsWith(head, ZIP)) return undefined
  return head.subarray(0, 200).includes('opendocument') ? 'ods' : 'xlsx'
}

/** An object, an array or a comment, or a first line that is one whole value: `"a","b"` and `1,2` are tables. */
function startsLikeJson(head: Buffer): boolean {
  // Without its NULs and byte-order mark, the ASCII in UTF-16 reads as it does in UTF-8.
  const start = head
    .toString('latin1', 0, 4096)
    .replace(/\0/g, '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '')
  if (/^(\{|\[\s*($|[[\]{"\d/-]|true|false|null)|\/[/*]|$)/.test(start)) return true
  return /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|"([^"\\\n]|\\.)*")[ \t]*(\r?\n|$)/.test(start)
}
