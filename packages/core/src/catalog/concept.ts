import type { Concept } from '../rulebook/concept.ts';

export const catalogConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
