import { align } from '../../data/align'
import { sameData } from '../../data/compare'
import { isContainer } from '../../data/values'
import { Container } from './container'
import { hasComments, isEmpty, keyOf } from './entries'
import { parseValue } from './item'
import type { Step } from './list-writer'
import { matchKeys } from './match-keys'
import { render, type Setting } from './spacing'

type Fields = Record<string, unknown>

/** Splices the source of a value so that it reads as another. Both values are plain data. */
export class Patcher {
  /** Something that had comments inside was written anew. */
  lostComments = false

  /** A `careful` patcher reads each splice again, and writes anew any object or array that came out wrong. */
  constructor(private readonly careful: boolean) {}

  patch(source: string, before: unknown, after: unknown, setting: Setting): string {
    if (sameData(before, after)) return source
    if (
      isContainer(before) &&
      isContainer(after) &&
      Array.isArray(before) === Array.isArray(after) &&
      !isEmpty(source)
    ) {
      const container = new Container(source, setting)
      const steps = Array.isArray(after)
        ? this.elements(container, before as unknown[], after)
        : this.fields(container, before as Fields, after as Fields)
      const allNew = container.entries.length > 0 && steps.length > 0 && steps.every(step => step.from === -1)
      this.lostComments ||= allNew && hasComments(source)
      const spliced = container.write(steps)
      if (!this.careful || readsAs(spliced, after)) return spliced
    }
    this.lostComments ||= hasComments(source)
    return render(after, setting)
  }

  // Loops rather than callbacks here and below: at 1,000 levels, each frame of the stack counts.
  private elements(container: Container, before: unknown[], after: unknown[]): Step[] {
    const steps: Step[] = []
    for (const from of align(before, after)) {
      const value = after[steps.length]
      const setting = container.settingFor(value, from)
      const text =
        from === -1 ? render(value, setting) : this.patch(container.entries[from].value, before[from], value, setting)
      steps.push({ from, text })
    }
    return steps
  }

  private fields(container: Container, before: Fields, after: Fields): Step[] {
    const sourceKeys = container.entries.map(entry => keyOf(entry))
    const steps: Step[] = []
    for (const { key, from, overridden } of matchKeys(sourceKeys, before, after)) {
      const setting = container.settingFor(after[key], from)
      if (from === -1) {
        steps.push({ from, text: JSON.stringify(key) + container.colon + render(after[key], setting) })
        continue
      }
      const entry = container.entries[from]
      const value = overridden ? entry.value : this.patch(entry.value, before[sourceKeys[from]], after[key], setting)
      steps.push({ from, text: (key === sourceKeys[from] ? entry.key : JSON.stringify(key)) + entry.colon + value })
    }
    return steps
  }
}

export function readsAs(text: string, value: unknown): boolean {
  return sameData(parseValue(text), value)
}
