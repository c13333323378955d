import type { Concept } from '../rulebook/concept.ts';
import { ticketKind } from './kind.ts';
import { ticketLifecycles } from './machines.ts';
import { tickets } from './table.ts';

export const ticketConcept = {
  operations: [],
  kinds: [ticketKind],
  lifecycles: ticketLifecycles,
  tables: { tickets },
  dictionaries: {},
} satisfies Concept;
