import * as XLSX from '@e965/xlsx'

const BEGIN = 0x809
const END = 0x0a
const HIGHEST_RECORD_TYPE = 0x10ff

/** An .xls file has no checksum, and SheetJS reads on past a broken record, until memory runs out if need be. */
export function checkRecords(bytes: Buffer): void {
  const container = XLSX.CFB.read(bytes, { type: 'buffer' })
  const entry = XLSX.CFB.find(container, '/Workbook') ?? XLSX.CFB.find(container, '/Book')
  const stream = Buffer.from(entry?.content ?? [])
  let depth = 0
  for (let at = 0; at + 4 <= stream.length;) {
    const type = stream.readUInt16LE(at)
    // What follows the last sheet is padding.
    if (depth === 0 && type !== BEGIN) return
    depth += Number(type === BEGIN) - Number(type === END)
    at += 4 + stream.readUInt16LE(at + 2)
    if (type > HIGHEST_RECORD_TYPE || at > stream.length) throw new Error('its records are broken')
  }
}
