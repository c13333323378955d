import { expect, test } from 'vitest';
import { acceptedAmong } from './accept.ts';

test.each([
  [undefined, 'application/octet-stream'],
  ['*/*', 'application/octet-stream'],
  ['*/*, Image/PNG; q=0.5', 'image/png'],
  ['image/*', 'image/png'],
  ['application/octet-stream;q=0, */*', 'image/png'],
  ['*/*;q=0, image/*', 'image/png'],
  ['image/*, image/png;q=0.0', undefined],
  ['text/html', undefined],
])('Accept: %s picks %s', (accept, type) => {
  expect(acceptedAmong(accept, ['application/octet-stream', 'image/png'])).toBe(type);
});
