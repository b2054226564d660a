// The command's build puts a bundle in this file's place, which holds only the commonest functions.
import lodash from 'lodash'

/** Undefined if it is not one of those. */
export const lodashFunction = (name: string): unknown =>
  Object.hasOwn(lodash, name) ? Reflect.get(lodash, name) : undefined
