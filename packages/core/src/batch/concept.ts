import type { Concept } from '../rulebook/concept.ts';

export const batchConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
