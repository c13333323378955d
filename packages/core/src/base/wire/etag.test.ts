import { createHash } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

const refuse = () => {
  throw new Error('Disabled for FIPS.');
};

test.each([
  ["Node's MD5", process.getBuiltinModule],
  ['no crypto module', () => undefined],
  ['a crypto module that refuses MD5', () => ({ hash: refuse })],
])('a digest is the MD5 of the UTF-8 text with %s', async (runtime, getBuiltinModule) => {
  // The query loads a copy of the module that has not chosen its MD5 yet.
  const { digest } = await import(/* @vite-ignore */ `./etag.ts?${runtime.length}`);
  const asked = vi.spyOn(process, 'getBuiltinModule').mockImplementation(getBuiltinModule);
  expect(digest('abc')).toBe('900150983cd24fb0d6963f7d28e17f72');
  expect(asked).toHaveBeenCalledOnce();
  for (const text of ['', 'Łódź 🙂'.repeat(500), 'half a pair \ud83d'])
    expect(digest(text)).toBe(createHash('md5').update(text).digest('hex'));
});
