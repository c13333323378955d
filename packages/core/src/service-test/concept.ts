import type { Concept } from '../rulebook/concept.ts';

export const serviceTestConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
