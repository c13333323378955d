import { expect, test } from 'vitest';
import { valuesOf } from './common.ts';

test('valuesOf keeps every name, and the last value of a repeated one', () => {
  const values = valuesOf([
    { name: 'a', value: '1' },
    { name: '__proto__', value: '2' },
    { name: 'a', value: '3' },
  ]);
  expect(JSON.stringify(values)).toBe('{"a":"3","__proto__":"2"}');
});
