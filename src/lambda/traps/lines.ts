import type { AnyNode, CallExpression } from 'acorn'
import { codeCorrection, renameInput } from '../hints/rename'
import { bodyOf } from '../parse/form'
import { isCall, literalOf, receiverOf, type Code, type Rule } from './trap'

/** It is called on the first step's input, which may have been trimmed. */
function isOnInput(call: CallExpression, code: Code): boolean {
  const { form, source } = code
  if (form !== source.steps[0]?.form || form.kind === 'point-free') return false
  const { uses } = bodyOf(form)
  const receiver = receiverOf(call)
  if (isCall(receiver, /^trim/)) return isOnInput(receiver, code)
  return !uses.some(use => use.written) && uses.some(use => use.node === receiver)
}

/** `log => log.split("\n")`, which is handed one line at a time. */
export const breakInLine: Rule = (node, code) => {
  if (!isCall(node, /^(includes|match|replace|replaceAll|split)$/) || !isOnInput(node, code)) return undefined
  if (!needsBreak(node.arguments[0], code)) return undefined
  const changes = renameInput(code.form, 'text')
  return {
    onlyWhen: 'by-line',
    slip: () => ({
      message: 'the function gets one line at a time, and a line has no \\n in it',
      hint: 'For the whole file, call the parameter text.',
      correction: changes && codeCorrection(code.form, changes),
    }),
  }
}

/** Taking a line's ending off is needless, but does no harm. */
function needsBreak(pattern: AnyNode | undefined, code: Code): boolean {
  const value = literalOf(pattern)
  const call = pattern && code.parentOf(pattern)
  if (isCall(call, /^replace/) && literalOf(call.arguments[1]) === '') return false
  return value instanceof RegExp
    ? /^(\\r\??)?\\n(?![?*])[^|$]*$/.test(value.source)
    : typeof value === 'string' && value.includes('\n')
}

/** `line => line.replace(/\r$/, "")`, and nothing else */
export const returnInLine: Rule = (node, code) => {
  if (!isCall(node, /^replace(All)?$/) || !isOnInput(node, code) || code.form.kind === 'point-free') return undefined
  const [pattern, replacement] = node.arguments.map(literalOf)
  const isReturn = pattern instanceof RegExp ? /^\\r\+?\$?$/.test(pattern.source) : pattern === '\r'
  if (!isReturn || replacement !== '' || !bodyOf(code.form).implied.includes(node)) return undefined
  return {
    onlyWhen: 'keeping-endings',
    slip: () => ({
      message: 'the \\r of a CRLF is no part of the line, and each line keeps its ending',
      correction: { add: ['--eol', 'lf'] },
    }),
  }
}

/** `text => text.replace(/ +$/g, "")` */
export const anchorInText: Rule = (node, code) => {
  if (!isCall(node, /^(match|matchAll|replace|replaceAll)$/) || !isOnInput(node, code)) return undefined
  const [literal] = node.arguments
  const pattern = literalOf(literal)
  if (!(pattern instanceof RegExp) || /[ms]/.test(pattern.flags)) return undefined
  // One that can take in a line break is about the ends of the text.
  if (!/^\^|(?<!\\)\$$/.test(pattern.source) || /\\[nr]|^\^?\\s[+*]\$?$|\|/.test(pattern.source)) return undefined
  const count = (text: string, flags: string): number =>
    text.match(new RegExp(pattern, pattern.flags.replace('g', '') + flags))?.length ?? 0
  const springs = (text: unknown): boolean => {
    const atEnds = typeof text === 'string' ? count(text, 'g') : Infinity
    return (atEnds === 0 || (pattern.global && atEnds === 1)) && count(text as string, 'gm') > atEnds
  }
  return {
    onlyWhen: 'whole-text',
    probe: { node: receiverOf(node)!, springs },
    slip: () => ({
      message: `without the m flag, ^ and $ in ${code.textOf(literal)} match only at the ends of the whole text`,
      hint: 'If you mean that, write (?<![^]) for ^ and (?![^]) for $.',
      correction: code.with([literal, `${code.textOf(literal)}m`]),
    }),
  }
}
