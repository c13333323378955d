import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { digest } from './etag.ts';

// Stored index keys contain digests, so they may never change.
test('a digest is the MD5 of the UTF-8 text', () => {
  expect(digest('abc')).toBe('900150983cd24fb0d6963f7d28e17f72');
  for (const text of ['', 'Łódź 🙂'.repeat(500), 'half a pair \ud83d'])
    expect(digest(text)).toBe(createHash('md5').update(text).digest('hex'));
});
