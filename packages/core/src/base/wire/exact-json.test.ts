import { expect, test } from 'vitest';
import { jsonIn } from '../../audit/exchange.ts';
import { parseExactJson } from './exact-json.ts';

test.each([
  ['[9007199254740991, -9007199254740991]', [9007199254740991, -9007199254740991]],
  ['[9007199254740992,\n-9007199254740993]', ['9007199254740992', '-9007199254740993']],
  ['{"id" : 123456789012345678901234567890}', { id: '123456789012345678901234567890' }],
  ['[0.12345678901234567891, 1000000000000000000.0, 1e21]', [0.12345678901234568, 1e18, 1e21]],
  ['["\\",9007199254740993", "\\\\", 9007199254740993]', ['",9007199254740993', '\\', '9007199254740993']],
])('%s', (text, value) => {
  expect(parseExactJson(text)).toEqual(value);
  expect(jsonIn(text)).toEqual(value);
});

test.each(['[09007199254740993]', '{"a":1,9007199254740993:1}'])('%s stays an error', (text) => {
  expect(() => parseExactJson(text)).toThrow(SyntaxError);
});
