/** The build writes this file, and the types are checked without it. */
declare module '*/compiled.json' {
  export const base64: string
}
