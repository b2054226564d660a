const HOLDERS = [Array, BigInt, Boolean, Date, Function, Map, Number, Object, RegExp, Set, String]

/** Notes the built-in methods and some globals, and gives a test of whether any has been added or replaced since. */
export function watchBuiltins(globalNames: readonly string[]): () => boolean {
  const objects: object[] = [JSON, Math, ...HOLDERS, ...HOLDERS.map(holder => holder.prototype)]
  const current = (): unknown[] => [
    ...objects.flatMap(object =>
      Reflect.ownKeys(object).map(key => Object.getOwnPropertyDescriptor(object, key)?.value),
    ),
    ...globalNames.map(name => Reflect.get(globalThis, name)),
  ]
  const before = current()
  return () => {
    const after = current()
    return after.length !== before.length || after.some((value, at) => !Object.is(value, before[at]))
  }
}
