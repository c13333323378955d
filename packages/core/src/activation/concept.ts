import type { Concept } from '../rulebook/concept.ts';

export const activationConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
