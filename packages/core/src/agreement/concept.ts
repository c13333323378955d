import type { Concept } from '../rulebook/concept.ts';

export const agreementConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
