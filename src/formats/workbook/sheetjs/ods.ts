import type { SheetProps } from '@e965/xlsx'
import { unescapeXml } from '../xml/escapes'

/** How many filled cells an OpenDocument sheet stands for, where one element may repeat a million times. */
export function repeatedCells(content: string): number {
  let [total, rows] = [0, 1]
  for (const [tag, element] of content.matchAll(/<table:table-(row|cell)(?:\s[^<>]*)?>/g)) {
    const repeats = Number(/number-(?:rows|columns)-repeated="(\d+)"/.exec(tag)?.[1] ?? 1)
    if (element === 'row') rows = repeats
    else if (!tag.endsWith('/>')) total += rows * repeats
  }
  return total
}

/** SheetJS leaves the names of OpenDocument sheets escaped, and does not report which are hidden. */
export function odsSheets(content: string, names: readonly string[]): SheetProps[] {
  const hiding = /<style:style [^<>]*style:name="([^"]*)"[^<>]*>\s*<style:table-properties [^<>]*table:display="false"/g
  const styles = new Set(Array.from(content.matchAll(hiding), match => match[1]))
  const tags = content.match(/<table:table [^<>]*[^/]>/g) ?? []
  return names.map((name, index) => ({
    name: unescapeXml(name),
    Hidden: styles.has(/table:style-name="([^"]*)"/.exec(tags[index] ?? '')?.[1] ?? '') ? 1 : 0,
  }))
}

/** Rewrites what SheetJS would misread. */
export function mendOds(content: string): string {
  // OpenDocument has no _x0041_ escapes, though SheetJS writes control characters so.
  const withoutCodes = (text: string): string => text.replace(/_(?=x(?!00[01])[\da-f]{4}_)/gi, '_x005F_')
  const mended = content.includes('_x') ? content.replace(/>[^<]+/g, withoutCodes) : content
  return mended.replace(/&#(x[\da-f]+|\d+);/gi, asCodeUnits)
}

/** For references to characters such as emoji. */
function asCodeUnits(reference: string, number: string): string {
  const code = Number(`0${number}`)
  if (code <= 0xffff || code > 0x10ffff) return reference
  return String.fromCodePoint(code).replace(/[^]/g, unit => `&#${unit.charCodeAt(0)};`)
}
