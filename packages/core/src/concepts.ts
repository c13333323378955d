// Every concept of the default profile, in one list. Operations, rules, machines and facts are all derived from it.
import type { AnyStateMachine } from 'xstate';
import { activationConcept } from './activation/concept.ts';
import { agreementConcept } from './agreement/concept.ts';
import { appointmentConcept } from './appointment/concept.ts';
import { tmfConcept } from './appointment/tmf646/concept.ts';
import { batchConcept } from './batch/concept.ts';
import type { Catalog } from './catalog/catalog.ts';
import { catalogConcept } from './catalog/concept.ts';
import { documentConcept } from './document/concept.ts';
import { inventoryConcept } from './inventory/concept.ts';
import type { ResourceKind } from './lifecycle/resource.ts';
import { orderingConcept } from './ordering/concept.ts';
import { qualificationConcept } from './qualification/concept.ts';
import type { Concept } from './rulebook/concept.ts';
import type { RowOf } from './rulebook/facts.ts';
import type { Operation } from './rulebook/operation.ts';
import { referenceOf, type RuleReference } from './rulebook/reference.ts';
import { serviceTestConcept } from './service-test/concept.ts';
import { ticketConcept } from './ticket/concept.ts';
import { workOrderConcept } from './work-order/concept.ts';
import type { Building } from './world/building.ts';
import type { Operator } from './world/operator.ts';

const all = [
  qualificationConcept,
  appointmentConcept,
  orderingConcept,
  inventoryConcept,
  catalogConcept,
  agreementConcept,
  documentConcept,
  ticketConcept,
  serviceTestConcept,
  workOrderConcept,
  batchConcept,
  activationConcept,
] as const;

export const concepts: readonly Concept[] = all;

/** With those of other profiles that bring machines and facts of their own. */
const known = [...all, tmfConcept] as const;

/** One field of every concept, as one type. */
type Joined<Field extends keyof Concept, List = typeof known> = List extends readonly [
  infer First extends Concept,
  ...infer Rest,
]
  ? First[Field] & Joined<Field, Rest>
  : unknown;

const joined = <Field extends 'lifecycles' | 'dictionaries'>(field: Field) =>
  Object.assign({}, ...known.map((concept: Concept) => concept[field])) as Joined<Field>;

/** What `validate` may be told of the service's side. Resources are in their wire form, as a GET gives them. */
export type Facts = { [Name in keyof Joined<'tables'>]?: readonly RowOf<Joined<'tables'>[Name]>[] } & {
  operators?: readonly Operator[];
  buildings?: readonly Building[];
  /** Left out, the built-in one. */
  catalog?: Catalog;
};

export const operations: readonly Operation[] = concepts.flatMap((concept) => concept.operations);
export const kinds: readonly ResourceKind[] = concepts.flatMap((concept) => concept.kinds);
export const lifecycles = joined('lifecycles');

/** Every code list of the specification, with its Polish texts and English glosses. */
export const dictionaries = joined('dictionaries');

/** Every lifecycle, as a plain XState machine. A transition's `meta` says who causes it and what it notifies. */
export const machines = Object.fromEntries(
  Object.entries(lifecycles).map(([name, { machine }]) => [name, machine]),
) as Record<keyof typeof lifecycles, AnyStateMachine>;

/** The named validators of the specification's sheet, each with the rows that say when it runs. */
export const rules: readonly RuleReference[] = referenceOf(operations).filter(({ id }) => id.startsWith('Validate'));
