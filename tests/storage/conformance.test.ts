import { createMemoryStore } from 'mwdk/memory';
import { storeConformance } from 'mwdk/testing';
import { describe, test } from 'vitest';
import { fileStore } from './stores.fixtures.ts';

// pglite.test.ts and postgres/ run the same checks on the SQL store.
describe.each([
  ['the memory store', createMemoryStore],
  ['the file store', fileStore],
])('%s', (_name, open) => {
  for (const { name, run } of storeConformance) test(name, async () => run(await open()));
});
