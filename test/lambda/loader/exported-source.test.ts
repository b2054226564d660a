import { exportedSource } from '../../../src/lambda/loader/exported-source'

test.each([
  ['module.exports = line => 1', 'default', 'line => 1'],
  ['#!/bin/duh\nmodule.exports = f\nfunction f(row) {}\nreturn', 'default', 'function f(row) {}'],
  ['exports.a = exports.b = text => 1', 'b', 'text => 1'],
  ['module.exports["a"] = text => 1', 'a', 'text => 1'],
  ['const a = row => 1; module.exports = { a }', 'a', 'row => 1'],
  ['module.exports = { async *a(row) {} }', 'a', 'async function* (row) {}'],
  ['await 0; export default async function (rows) {}', 'default', 'async function (rows) {}'],
  ['export function f(line) {}; export default f', 'default', 'function f(line) {}'],
  ['export default function f(line) {}; export { f }', 'f', 'function f(line) {}'],
  ['export const a = 1, b = cell => 2', 'b', 'cell => 2'],
  ['const a = line => 1; export { a as b }', 'b', 'line => 1'],
  ['const a = exports.a = doc => 1', 'a', 'doc => 1'],
  ['export default pipe(a, b)', 'default', undefined],
  ['export { a } from "./other.js"', 'a', undefined],
  ['var a = b, b = a; export { a }', 'a', undefined],
])('in %j, the source of %s is %j', (code, name, source) => expect(exportedSource(code, name)).toBe(source))
