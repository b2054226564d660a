import { hasEntries } from '../../data/values'
import type { Output } from '../../io/sink'
import type { Format, WriteOptions, Writer } from '../format'
import { fileFormat, severalDocuments } from '../whole-file'
import { yaml } from '../yaml/yaml'
import { objectOf, readMatter, withMatter } from './matter'

const NAME = 'Markdown'

export const frontMatter: Format = {
  ...fileFormat(NAME, (page, { warn }, original) => {
    const matter = readMatter(page, warn)
    return {
      value: remember => matter?.document?.value(remember) ?? {},
      notes: () => matter?.document?.notes?.(),
      context: base => withBody(base, original.slice(matter?.bodyStart ?? 0)),
      edited: (value, options) => withMatter(page, matter, value, options),
    }
  }),
  write: pageWriter,
}

function withBody(context: object, body: string): object {
  return {
    ...context,
    get body() {
      return body
    },
    set body(_) {
      throw new TypeError('context.body cannot be changed; to edit the page as text, call the parameter text or line')
    },
  }
}

/** A result that was made from a page gets that page's body. */
function pageWriter(output: Output, options: WriteOptions): Writer {
  const eol = options.eol === '\0' ? '\n' : options.eol
  let count = 0
  function startPage(): void {
    if (count++ > 0 && options.wholeFile) throw severalDocuments(NAME)
  }
  return {
    write(value, origin) {
      const data = objectOf(value)
      const { body } = (origin?.context?.({}) ?? {}) as { body?: unknown }
      startPage()
      output.text(`---${eol}`)
      if (hasEntries(data)) yaml.write(output, { ...options, eol }).write(data, origin)
      output.text(`---${eol}${typeof body === 'string' ? body : ''}${options.eol === '\0' ? '\0' : ''}`)
    },
    beforeEdited: startPage,
    end() {},
  }
}
