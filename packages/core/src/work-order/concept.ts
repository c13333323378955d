import type { Concept } from '../rulebook/concept.ts';

export const workOrderConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
