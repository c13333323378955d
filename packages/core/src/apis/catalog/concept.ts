import type { Concept } from '../../base/rulebook/concept.ts';
import { getOffering, getSpecification } from './operations.ts';

export const catalogConcept = {
  operations: [getOffering, getSpecification],
  kinds: [],
  lifecycles: {},
  tables: {},
} satisfies Concept;
