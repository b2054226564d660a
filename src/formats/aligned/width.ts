let measure: ((text: string) => number) | undefined

/** How many columns of a terminal a line of text takes up. */
export function displayWidth(text: string): number {
  if (/^[ -~\xa0-\xac\xae-\u02ff]*$/.test(text)) return text.length
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and a writer cannot await
  measure ??= (require('string-width') as typeof import('string-width')).default
  return measure(text)
}
