import type { SheetProps } from '@e965/xlsx'

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" }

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
    name: name.replace(/&\w+;/g, entity => ENTITIES[entity] ?? entity),
    Hidden: styles.has(/table:style-name="([^"]*)"/.exec(tags[index] ?? '')?.[1] ?? '') ? 1 : 0,
  }))
}
