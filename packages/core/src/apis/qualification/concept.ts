import type { Concept } from '../../base/rulebook/concept.ts';
import { qualifications } from './codecs.ts';
import { qualificationKind } from './kind.ts';
import { qualificationLifecycle } from './machine.ts';
import { getQualification, postQualification } from './operations.ts';

export const qualificationConcept = {
  operations: [postQualification, getQualification],
  kinds: [qualificationKind],
  lifecycles: { productOfferingQualification: qualificationLifecycle },
  tables: { qualifications },
} satisfies Concept;
