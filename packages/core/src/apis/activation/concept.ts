import type { Concept } from '../../base/rulebook/concept.ts';
import { activationKind } from './kind.ts';
import { serviceOrderLifecycle } from './machine.ts';
import { postResult, postServiceOrder } from './operations.ts';

export const activationConcept = {
  operations: [postServiceOrder, postResult],
  kinds: [activationKind],
  lifecycles: { serviceOrder: serviceOrderLifecycle },
  tables: {},
} satisfies Concept;
