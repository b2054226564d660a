/** Resolves the packages that ship with duh. */
export const ownRequire = (): NodeJS.Require => process.getBuiltinModule('node:module').createRequire(__filename)

/** Loads one of them on demand, where `import()` cannot be awaited. */
export const requireOwn = (name: string): unknown => ownRequire()(name)
