import type { Concept } from '../rulebook/concept.ts';

export const ticketConcept = {
  operations: [],
  kinds: [],
  lifecycles: {},
  tables: {},
  dictionaries: {},
} satisfies Concept;
