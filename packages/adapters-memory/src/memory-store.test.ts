import { storeConformance } from 'mwdk/testing';
import { describe, test } from 'vitest';
import { createMemoryStore } from './memory-store.ts';

describe('the memory store', () => {
  for (const { name, run } of storeConformance) test(name, () => run(createMemoryStore()));
});
