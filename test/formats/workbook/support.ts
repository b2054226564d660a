import * as XLSX from '@e965/xlsx'
import { workbook } from '../../../src/formats/workbook/workbook'
import { bytesSource } from '../../../src/io/byte-source'
import { sandbox } from '../../support/sandbox'

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

/** The styles that every made workbook has. */
export const [BOLD, DATE, MONEY, TIME, PERCENT] = [1, 2, 3, 4, 5]
const STYLES = `<styleSheet ${MAIN}><fonts count="2"><font/><font><b/></font></fonts><cellXfs count="6">${[
  0, 0, 14, 4, 21, 9,
]
  .map((format, style) => `<xf numFmtId="${format}" fontId="${Number(style === BOLD)}"/>`)
  .join('')}</cellXfs></styleSheet>`

export function zip(parts) {
  const archive = XLSX.CFB.utils.cfb_new()
  for (const [name, content] of Object.entries(parts)) XLSX.CFB.utils.cfb_add(archive, `/${name}`, Buffer.from(content))
  return Buffer.from(XLSX.CFB.write(archive, { fileType: 'zip', type: 'buffer', compression: true }))
}

/** An archive's parts as text, by a reader that is not ours. */
export function unzip(bytes) {
  const { FullPaths, FileIndex } = XLSX.CFB.read(bytes, { type: 'buffer' })
  const files = FullPaths.map((path, at) => [path.replace(/^[^/]*\//, ''), FileIndex[at]])
  const parts = files.filter(([name, { type }]) => type === 2 && !name.includes('Sh33tJ5'))
  return Object.fromEntries(parts.map(([name, { content }]) => [name, Buffer.from(content).toString()]))
}

const relationships = links =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${links
    .map(([kind, target], at) => `<Relationship Id="r${at}" Type="${OFFICE}/${kind}" Target="/${target}"/>`)
    .join('')}</Relationships>`

/**
 * The parts of a workbook. A sheet is its rows, or `{ rows, before, after, related }` with XML for around the rows, and
 * parts by their kind of relationship. `rows` is XML, or arrays of cells. A cell is a value, or `{ v, s, f, attributes }`.
 */
export function partsOf(sheets, { before = '', after = '', related = {} } = {}) {
  const [strings, chain, links, parts] = [[], [], [], {}]
  const relate = (list, owner, kinds) => {
    for (const [kind, xml] of Object.entries(kinds)) {
      parts[`xl/${owner}-${kind}.xml`] = xml
      list.push([kind, `xl/${owner}-${kind}.xml`])
    }
    return list
  }
  function cellXml(cell, r, sheet) {
    if (cell === null) return ''
    const { v, s, f, attributes = '' } = typeof cell === 'object' ? cell : { v: cell }
    if (f !== undefined) chain.push(`<c r="${r}" i="${sheet}"/>`)
    const isShared = typeof v === 'string' && f === undefined
    if (isShared && !strings.includes(v)) strings.push(v)
    const t = isShared ? 's' : { string: 'str', boolean: 'b' }[typeof v]
    const stored = v === undefined ? '' : `<v>${isShared ? strings.indexOf(v) : t === 'b' ? Number(v) : v}</v>`
    const formula = f === undefined ? '' : `<f${attributes && ' ' + attributes}>${f}</f>`
    return `<c r="${r}"${s ? ` s="${s}"` : ''}${t ? ` t="${t}"` : ''}${formula || stored ? `>${formula}${stored}</c>` : '/>'}`
  }
  const listed = Object.entries(sheets).map(([name, given], at) => {
    const { rows, before = '', after = '', related = {} } = given.rows ? given : { rows: given }
    const rowXml = (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, c) => cellXml(cell, XLSX.utils.encode_cell({ r: row, c }), at + 1)).join('')}</row>`
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('')
    parts[`xl/sheet${at + 1}.xml`] = `<worksheet ${MAIN}>${before}<sheetData>${data}</sheetData>${after}</worksheet>`
    parts[`xl/_rels/sheet${at + 1}.xml.rels`] = relationships(relate([], `sheet${at + 1}`, related))
    links.push(['worksheet', `xl/sheet${at + 1}.xml`])
    return `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`
  })
  relate(links, 'book', {
    styles: STYLES,
    sharedStrings: `<sst ${MAIN} count="0">${strings.map(text => `<si><t xml:space="preserve">${text}</t></si>`).join('')}</sst>`,
    ...(chain.length > 0 && { calcChain: `<calcChain ${MAIN}>${chain.join('')}</calcChain>` }),
    ...related,
  })
  const types = [['sheet.main', 'xl/workbook.xml'], ...links].map(
    ([kind, part]) => `<Override PartName="/${part}" ContentType="${TYPE}.${kind}+xml"/>`,
  )
  return {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${OFFICE}">${before}<sheets>${listed.join('')}</sheets>${after}</workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(links),
    ...parts,
  }
}

export const made = (sheets, options?) => zip(partsOf(sheets, options))

export const tableXml = (ref, names, attributes = '', filter = ref) =>
  `<table ${MAIN} id="1" displayName="Stock" ref="${ref}" ${attributes}><autoFilter ref="${filter}"/><tableColumns count="${names.length}">${names
    .map((name, at) => `<tableColumn id="${at + 1}" name="${name}"/>`)
    .join('')}</tableColumns></table>`

/** The values of the items that the reader gives. */
export async function read(bytes, options = {}) {
  const settings = { file: 't', unit: 'record', everySheet: true, warn() {}, ...options }
  const values = []
  for await (const items of workbook('xlsx').readBytes(bytesSource(bytes), settings))
    values.push(...items.map(item => item.value))
  return values
}

/** Runs `duh -i` on a workbook. If it was written, nothing in it may be known to make Excel repair it. */
export function edit(bytes, args, name = 'b.xlsx') {
  const box = sandbox({ [name]: bytes })
  const result = box.duh(['-i', '--no-undo', ...[args].flat(), name])
  const after = box.bytes(name)
  if (result.code !== 0) expect(after.equals(bytes)).toBe(true)
  else expect(repairTriggers(after)).toEqual([])
  const [old, parts] = [unzip(bytes), unzip(after)]
  const book = XLSX.read(after, { cellNF: true })
  return {
    ...result,
    parts,
    bytes: after,
    sheet: parts['xl/sheet1.xml'],
    changed: Object.keys(old).filter(part => old[part] !== parts[part]),
    cells: book.Sheets[book.SheetNames[0]],
  }
}

const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1]
const tags = (xml = '', name) => xml.match(new RegExp(`<${name}(?: [^>]*)?>`, 'g')) ?? []

/** The faults that are known to make Excel repair a file, found without any of our own code. */
export function repairTriggers(bytes) {
  const parts = unzip(bytes)
  const book = XLSX.read(bytes)
  const faults = []
  const demand = (holds, fault) => holds || faults.push(fault)
  for (const [name, xml] of Object.entries(parts).filter(([name]) => /\.(xml|rels)$/.test(name))) {
    demand(!/[^\t\n\r -\ufffd]/.test(xml), `${name}: a character that XML cannot hold`)
    for (const tag of tags(xml, 'Override')) demand(attribute(tag, 'PartName').slice(1) in parts, `no part for ${tag}`)
    for (const [, target] of xml.matchAll(/Target="\/([^"]*)"/g)) demand(target in parts, `a link to ${target}`)
    for (const [list, child] of Object.entries({ cellXfs: 'xf', numFmts: 'numFmt', tableColumns: 'tableColumn' })) {
      const [whole] = new RegExp(`<${list} count.*</${list}>`).exec(xml) ?? []
      if (whole) demand(Number(attribute(whole, 'count')) === tags(whole, child).length, `the count of ${list}`)
    }
  }
  book.SheetNames.forEach((name, at) => {
    const [xml = '', cells] = [parts[`xl/sheet${at + 1}.xml`], book.Sheets[name]]
    const ascends = numbers => numbers.every((number, index) => index === 0 || number > numbers[index - 1])
    const places = tags(xml, 'c')
      .flatMap(tag => attribute(tag, 'r') ?? [])
      .map(XLSX.utils.decode_cell)
    demand(ascends(places.map(({ r, c }) => r * 20_000 + c)), 'cells out of order')
    demand(ascends(tags(xml, 'row').flatMap(tag => Number(attribute(tag, 'r')) || [])), 'rows out of order')
    demand(
      ascends(tags(xml, 'col').flatMap(tag => [attribute(tag, 'min') - 0.5, Number(attribute(tag, 'max'))])),
      'columns overlap',
    )
    demand(!/<cols\/>|<cols><\/cols>/.test(xml), 'an empty list of columns')
    for (const [, number, row] of xml.matchAll(/<row r="(\d+)"[^>/]*>(.*?)<\/row>/g))
      for (const [, own] of row.matchAll(/<c r="[A-Z]+(\d+)"/g))
        demand(own === number, `a cell of row ${own} in row ${number}`)
    const styles = tags(parts['xl/book-styles.xml'], 'xf').length
    for (const tag of tags(xml, 'c')) demand((attribute(tag, 's') ?? -1) < styles, `no style for ${tag}`)
    const shared = tags(xml, 'f').filter(tag => tag.includes('"shared"'))
    const holders = shared.filter(tag => attribute(tag, 'ref')).map(tag => attribute(tag, 'si'))
    for (const tag of shared) demand(holders.includes(attribute(tag, 'si')), 'a shared formula with no text')
    for (const tag of tags(parts['xl/book-calcChain.xml'], 'c').filter(tag => attribute(tag, 'i') == at + 1))
      demand(new RegExp(`<c r="${attribute(tag, 'r')}"[^>]*><f`).test(xml), `the chain lists ${tag}`)
    const table = parts[`xl/sheet${at + 1}-table.xml`]
    if (!table) return
    const { s, e } = XLSX.utils.decode_range(attribute(table, 'ref'))
    const columns = tags(table, 'tableColumn')
    const names = columns.map(tag => attribute(tag, 'name').replace(/_x000A_/gi, '\n'))
    demand(names.length === e.c - s.c + 1, "a table's width")
    demand(new Set(names.map(text => text.toLowerCase())).size === names.length, "a table's names repeat")
    demand(new Set(columns.map(tag => attribute(tag, 'id'))).size === names.length, "a table's ids repeat")
    names.forEach((text, c) =>
      demand(cells[XLSX.utils.encode_cell({ r: s.r, c: s.c + c })]?.v === text, `the header ${text}`),
    )
  })
  return faults
}
