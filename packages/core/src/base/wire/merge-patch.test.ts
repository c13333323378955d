import { mergePatch } from 'mwdk';
import { expect, test } from 'vitest';

// From RFC 7386, appendix A.
test.each([
  [{ a: 'b' }, { a: 'c' }, { a: 'c' }],
  [{ a: 'b', b: 'c' }, { a: null }, { b: 'c' }],
  [{ a: { b: 'c' } }, { a: { b: 'd', c: null } }, { a: { b: 'd' } }],
  [{ a: [{ b: 'c' }] }, { a: [1] }, { a: [1] }],
  [{ a: 'b' }, ['c'], ['c']],
  [{ a: 'foo' }, null, null],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [[1, 2], { a: 'b', c: null }, { a: 'b' }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
  [{}, { a: [null, { b: null }] }, { a: [null, { b: null }] }],
])('%j patched with %j is %j', (target, patch, expected) => {
  const before = structuredClone([target, patch]);
  expect(mergePatch(target, patch)).toEqual(expected);
  expect([target, patch]).toEqual(before);
});

test('__proto__ is an ordinary key', () => {
  const merged = mergePatch({}, JSON.parse('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}'));
  expect([merged.polluted, {}.polluted]).toEqual([undefined, undefined]);
  expect(Object.keys(merged)).toEqual(['__proto__', 'constructor']);
});
