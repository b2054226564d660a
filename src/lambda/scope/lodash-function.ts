// The command's build puts a bundle in this file's place, which sets up only the function that is asked for.
import lodash from 'lodash'

/** Undefined if only the whole of lodash can tell. */
export const lodashFunction = (name: string): unknown =>
  Object.hasOwn(lodash, name) ? Reflect.get(lodash, name) : undefined
