import { DuhError } from '../base/errors'
import { MAX_NESTING, tooDeep } from '../base/limits'
import { pathText, type Path } from './values'

const STEPS_SHOWN = 8

/** Where a walk through a value stands. It stops the walk at a cycle and at the nesting limit. */
export class Trail {
  private readonly containers: unknown[] = []
  private readonly keys: (string | number)[] = []

  get path(): Path {
    return this.keys.slice(0, this.containers.length)
  }

  isInside(value: unknown): boolean {
    return this.containers.includes(value)
  }

  enter(container: unknown): void {
    const depth = this.containers.push(container) - 1
    // A cycle soon meets the ancestor half-way up again (Floyd's method), which spares a search of them all.
    if (depth >= MAX_NESTING || (depth > 0 && container === this.containers[depth >> 1])) throw this.fault()
  }

  /** Moves to a child of the container that was entered last. */
  visit(key: string | number): void {
    this.keys[this.containers.length - 1] = key
  }

  leave(): void {
    this.containers.pop()
  }

  private fault(): DuhError {
    const { containers, path } = this
    const depth = containers.findIndex((container, index) => containers.indexOf(container) < index)
    return depth === -1 ? tooDeepAt(path) : circular(path.slice(0, depth), containers.indexOf(containers[depth]))
  }
}

function tooDeepAt(path: Path): DuhError {
  return new DuhError(`${tooDeep().message}, at ${pathText(path.slice(0, STEPS_SHOWN))}...`, {
    hint: 'Return a flatter value.',
  })
}

function circular(path: Path, depth: number): DuhError {
  const target = depth === 0 ? 'the whole value' : pathText(path.slice(0, depth))
  return new DuhError(`circular reference: ${pathText(path)} leads back to ${target}`, {
    hint: 'Leave that key out, or store a copy there.',
  })
}
