import { JsonEditor } from '../../../src/formats/json/editor'
import { ndjson } from '../../../src/formats/json/ndjson'

const editorOf = (format, output, options) => new JsonEditor(output, options, format === ndjson ? 'ndjson' : 'json')

/** Feeds `text` to a reader or editor in pieces of `size`, and hands each item to `take`. */
function feed(reader, text, size, take) {
  for (let at = 0; at < text.length; at += size) reader.push(text.slice(at, at + size)).forEach(take)
  reader.end().forEach(take)
}

const defaults = { file: 'f', unit: 'document', remember: true, eol: '\n', warn() {} }
/** As `-i` passes them. */
const editOptions = text => ({ ...defaults, remember: false, eol: text.includes('\r\n') ? '\r\n' : '\n' })

function collect(use) {
  let out = ''
  use({ text: text => (out += text) })
  return out
}

export function read(format, text, { size = Infinity, ...options } = {}) {
  const items = []
  feed(format.read({ ...defaults, ...options }), text, size, item => items.push(item))
  return items
}

/** The values, and "line:column message" for each fault. */
export function outcomes(format, text, options) {
  const describe = ({ at, message }) => `${at.line}:${at.column} ${message.replace(/^invalid \w+: /, '')}`
  return read(format, text, options).map(item => (item.fault ? describe(item.fault) : item.value))
}

export function write(format, items, options = {}) {
  return collect(output => {
    const writer = format.write(output, { ...defaults, ...options })
    for (const item of items) writer.write(item.value, item)
    writer.end()
  })
}

/** `change` gives the values that take each one's place. */
export function edit(format, text, change, { size = Infinity, ...options } = {}) {
  return collect(output => {
    const editor = editorOf(format, output, { ...editOptions(text), ...options })
    feed(editor, text, size, item => (item.fault ? editor.keep(item) : editor.replace(item, change(item.value))))
    editor.finish()
  })
}

/** `change` turns the array of all records into another. */
export function editAll(format, text, change, options = {}) {
  return collect(output => {
    const editor = editorOf(format, output, { ...editOptions(text), unit: 'record', ...options })
    const items = []
    feed(editor, text, Infinity, item => items.push(item))
    editor.replaceAll(items, change(items.filter(item => !item.fault).map(item => item.value)))
    editor.finish()
  })
}
