import type { Concept } from '../rulebook/concept.ts';

export const documentConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
