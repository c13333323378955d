import type { Concept } from '../../base/rulebook/concept.ts';
import { serviceTestKind } from './kind.ts';
import { serviceTestLifecycle } from './machine.ts';
import { getServiceTest, postServiceTest } from './operations.ts';

export const serviceTestConcept = {
  operations: [postServiceTest, getServiceTest],
  kinds: [serviceTestKind],
  lifecycles: { serviceTest: serviceTestLifecycle },
  tables: {},
} satisfies Concept;
