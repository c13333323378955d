// Every concept of the default profile, in one list. Operations, rules, machines and facts are all derived from it.
import { activationConcept } from '../apis/activation/concept.ts';
import { agreementConcept } from '../apis/agreement/concept.ts';
import { tmfConcept } from '../apis/appointment-tmf646/concept.ts';
import { appointmentConcept } from '../apis/appointment/concept.ts';
import { batchConcept } from '../apis/batch/concept.ts';
import type { Catalog } from '../apis/catalog/catalog.ts';
import { catalogConcept } from '../apis/catalog/concept.ts';
import { documentConcept } from '../apis/document/concept.ts';
import { inventoryConcept } from '../apis/inventory/concept.ts';
import { orderingConcept } from '../apis/ordering/concept.ts';
import { qualificationConcept } from '../apis/qualification/concept.ts';
import { serviceTestConcept } from '../apis/service-test/concept.ts';
import { ticketConcept } from '../apis/ticket/concept.ts';
import { workOrderConcept } from '../apis/work-order/concept.ts';
import type { EventOf, NotificationOf, StateOf } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { LifecycleMachine } from '../base/lifecycle/typed-machine.ts';
import type { Concept } from '../base/rulebook/concept.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import { referenceOf, type RuleReference } from '../base/rulebook/reference.ts';
import type { RowOf } from '../base/rulebook/table.ts';
import type { Building, UnlistedBuilding } from '../base/world/building.ts';
import type { Operator } from '../base/world/operator.ts';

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

/** Each operation of the default profile. */
export type MwdkOperation = (typeof all)[number]['operations'][number];

/** Also the concepts of other profiles that have their own machines and facts. */
const known = [...all, tmfConcept] as const;

/** Each kind of resource, in any profile. */
export type KnownKind = (typeof known)[number]['kinds'][number];
export type ResourceName = KnownKind['name'];
export type NotificationName = NotificationOf<KnownKind['lifecycles'][number]>;

/** One field of every concept, as one type. */
type Joined<Field extends keyof Concept, List = typeof known> = List extends readonly [
  infer First extends Concept,
  ...infer Rest,
]
  ? First[Field] & Joined<Field, Rest>
  : unknown;

/** The data on the service's side that `validate` can be given. Resources are in their wire form, as a GET returns them. */
export type Facts = { [Name in keyof Joined<'tables'>]?: readonly RowOf<Joined<'tables'>[Name]>[] } & {
  operators?: readonly Operator[];
  buildings?: readonly Building[];
  /** The properties of every building that `buildings` does not list. */
  unlistedBuilding?: UnlistedBuilding;
  /** The product catalog. Default: the built-in one. */
  catalog?: Catalog;
};

export const operations: readonly Operation[] = concepts.flatMap((concept) => concept.operations);
export const kinds: readonly ResourceKind[] = concepts.flatMap((concept) => concept.kinds);
/** Also the kinds of other profiles. A name may come twice. */
export const allKinds: readonly ResourceKind[] = known.flatMap((concept: Concept) => concept.kinds);
export const lifecycles = Object.assign({}, ...known.map((concept) => concept.lifecycles)) as Joined<'lifecycles'>;
export type Lifecycles = typeof lifecycles;

/**
 * Holds every lifecycle as a plain XState machine. A transition's `meta` says who causes it and which notifications it
 * sends.
 * @example
 * const state = machines.productOrder.resolveState({ value: 'inprogress', context: {} });
 * state.can({ type: 'complete' }); // true
 */
export const machines = Object.fromEntries(
  Object.entries(lifecycles).map(([name, { machine }]) => [name, machine]),
) as { [Name in keyof Lifecycles]: LifecycleMachine<StateOf<Lifecycles[Name]>, EventOf<Lifecycles[Name]>> };

/** Lists the named validators of the specification's sheet, each with the rows that say when it runs. */
export const rules: readonly RuleReference[] = referenceOf(operations).filter(({ id }) => id.startsWith('Validate'));
