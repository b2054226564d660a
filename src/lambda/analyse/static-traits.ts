import { traitsOfSource } from './function-traits'
import { moduleSource } from '../loader/modules'
import type { StepSource } from '../parse/source'
import { traitsOf, unknownTraits, valueAlone, type Traits } from './traits'

/** A step's traits as far as they can be known without running anything. */
export function staticTraits(step: StepSource): Traits {
  if (step.form) return step.form.kind === 'point-free' ? { ...unknownTraits, ...valueAlone } : traitsOf(step.form)
  const source = step.kind === 'module' ? moduleSource(step.specifier, step.exportName).source : undefined
  return source === undefined ? unknownTraits : traitsOfSource(source)
}
