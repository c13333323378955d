// S-I's appointment API is Orange Polska's, one version older.
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Concept } from '../../base/rulebook/concept.ts';
import type { Operation } from '../../base/rulebook/operation.ts';
import { appointmentConcept } from '../appointment/concept.ts';
import { errors } from '../appointment/errors.ts';
import { APPOINTMENT_API } from '../appointment/kind.ts';
import { postAppointment, postSlotSearch } from '../appointment/operations.ts';
import { withFutureOrder } from './rules.ts';

const api = '/appointmentManagement/v1';

const adviceOn113 = new Map<Operation, string>([
  [postAppointment, 'Move it, or cancel it first.'],
  [postSlotSearch, 'To find it another slot, search without naming the order.'],
]);

function inV1<Original extends Operation>(operation: Original): Original {
  return {
    ...operation,
    api,
    bindings: withFutureOrder(operation.bindings, adviceOn113.get(operation)),
    otherErrors: operation.otherErrors?.filter((rule) => rule !== errors.futureOrderTaken),
  };
}

export const siConcept = {
  ...appointmentConcept,
  operations: appointmentConcept.operations.map(inV1),
  kinds: appointmentConcept.kinds.map((kind: ResourceKind) => ({
    ...kind,
    path: kind.path.replace(APPOINTMENT_API, api),
  })),
} satisfies Concept;
