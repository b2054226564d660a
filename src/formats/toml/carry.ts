import { finderByValue } from '../splice/by-value'
import { lineEnd } from '../splice/source'
import type { Style } from './emit'
import type { Document, Member, Table } from './nodes'
import { valueOf } from './values'

/** Lets a commented section that turns up under a new header be written as it stood. */
export function carrier({ text, root }: Document): Style['carried'] {
  const bodyOf = ({ section }: Table): string =>
    text.slice(section!.end, lineEnd(text, (section!.pairs.at(-1) ?? section!).end))
  const find = finderByValue(() => wholeSections(root).filter(table => bodyOf(table).includes('#')), valueOf)
  return ({ data }) => {
    const table = find(data)
    return table && bodyOf(table).replaceAll('\r\n', '\n')
  }
}

/** The tables whose members all stand under one header. */
function wholeSections(member: Member): Table[] {
  if (member.kind === 'pair') return []
  const nested = (member.kind === 'tables' ? member.tables : [...member.members.values()]).flatMap(wholeSections)
  return member.kind === 'table' && member.section && nested.length === 0 ? [member] : nested
}
