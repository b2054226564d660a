/** Drives a format as the command does, without starting a process. */
export function driver(format) {
  const collect = () => {
    const output = { written: '', text: text => (output.written += text) }
    return output
  }
  const readOptions = { file: 'f', unit: 'document', remember: true, warn() {} }

  function itemsOf(reader, text, size = text.length) {
    const items = []
    for (let at = 0; at < text.length; at += size) items.push(...reader.push(text.slice(at, at + size)))
    return [...items, ...reader.end()]
  }

  const items = (text, size) => itemsOf(format.read(readOptions), text, size)

  function read(text) {
    const [{ value, fault }] = items(text)
    if (fault) throw fault
    return value
  }

  function print(value, origin, options) {
    const output = collect()
    format.write(output, { unit: 'document', eol: '\n', ...options }).write(value, origin)
    return output.written
  }

  /** `change` edits each document or returns another. Warnings fail the edit, unless `warn` takes them. */
  function edit(text, change, warn) {
    const output = collect()
    const eol = text.includes('\r\n') ? '\r\n' : '\n'
    warn ??= message => {
      throw new Error(`warning: ${message}`)
    }
    const editor = format.edit(output, { ...readOptions, remember: false, eol, warn })
    for (const item of itemsOf(editor, text)) {
      if (item.fault) throw item.fault
      const result = change(item.value)
      editor.replace(item, [result === undefined ? item.value : result])
    }
    editor.finish()
    return output.written
  }

  return { items, read, print, edit }
}
