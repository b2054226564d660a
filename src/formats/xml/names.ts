// The characters are those of XML 1.0, fifth edition.
const START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}'
export const NAME_PATTERN = `[${START}][\\u0300-\\u036f${START}.0-9\\xb7\\u203f\\u2040-]*`
export const NAME = new RegExp(NAME_PATTERN, 'uy')
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`, 'u')

/** The key of an element's own text. Before a name, it makes the key of an attribute. */
export const TEXT = '$'

/** For a root and for rows that have no name of their own. */
export const ROOT_NAME = 'root'
export const ROW_NAME = 'item'

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text)
}

export function isAttributeKey(key: string): boolean {
  return key.startsWith(TEXT) && key !== TEXT
}

export function isElementKey(key: string): boolean {
  return !key.startsWith(TEXT)
}

/** A no-break space is text. */
export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text)
}
