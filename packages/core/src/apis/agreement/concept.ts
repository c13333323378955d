import type { Concept } from '../../base/rulebook/concept.ts';
import { agreements } from './codecs.ts';
import { patchAgreement } from './operations.ts';

export const agreementConcept = {
  operations: [patchAgreement],
  kinds: [],
  lifecycles: {},
  tables: { agreements },
} satisfies Concept;
