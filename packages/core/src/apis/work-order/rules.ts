import type { Lifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { RuleContext } from '../../base/rulebook/context.ts';
import { binder, defineRule, type Findings } from '../../base/rulebook/rule.ts';
import { checkListedFields, onlyListedFields } from '../../base/rulebook/unlisted-fields.ts';
import { WIRE_FAULTS, WORK_ORDER_FAULTS } from '../../base/wire/error.ts';
import { pointerTo, quote } from '../../base/wire/json.ts';
import { CALL_CUSTOMER, isPerson, patchSections, type WorkOrder, type WorkOrderPatch } from './codecs.ts';
import { NO_SHOW, stateShownBy } from './dictionaries.ts';
import type { WorkOrderKind } from './kind.ts';
import { eventOf, PATCHABLE } from './patch.ts';

type Patching = RuleContext<WorkOrderPatch, WorkOrder>;
const { onRequest } = binder<Patching>();

const faultRule = (id: string, [status, code, message]: readonly [number, number, string], summary: string) =>
  defineRule(id, message, summary, { status, code });

export const errors = {
  notOwner: faultRule('WorkOrderIsOwn', WORK_ORDER_FAULTS.NotOwner, "The work order is the sender's."),
  invalidState: faultRule('WorkOrderIsOpen', WORK_ORDER_FAULTS.InvalidState, 'The work is not over.'),
  wrongUser: faultRule('TechnicianIsOwn', WORK_ORDER_FAULTS.WrongUser, "The technician is on the sender's work order."),
  tooManyRequests: faultRule(
    'LocationRateLimit',
    WORK_ORDER_FAULTS.TooManyRequests,
    'The location is not asked for too often.',
  ),
};

const SECTIONS = Object.keys(patchSections) as (keyof typeof patchSections)[];
const FIXED = ['id', 'technicianAllocated', 'statusChange'];
const FIXED_IN_ITEM = ['relatedParty', 'relatedEntity', 'appointment'];

function checkFixedFields({ body }: Patching): Findings {
  const paths = [
    ...FIXED.filter((field) => field in body).map((field) => [field]),
    ...(body.workOrderItem ?? []).flatMap((item, index) =>
      FIXED_IN_ITEM.filter((field) => field in item).map((field) => ['workOrderItem', index, field]),
    ),
  ];
  return [
    ...paths.map((path) => ({ pointer: pointerTo(...path), hint: `Remove ${path.at(-1)}: it cannot be changed.` })),
    ...(body.workOrderItem ?? []).flatMap(({ id }, index) =>
      String(id) === '1'
        ? []
        : { pointer: `/workOrderItem/${index}/id`, hint: 'The work order has one item, "1".', assumed: true },
    ),
  ];
}

function checkOneSection({ body }: Patching): Findings {
  const sent = SECTIONS.filter((section) => body[section] !== undefined);
  const hint = `Send exactly one of ${SECTIONS.join(', ')}; this has ${sent.join(' and ') || 'none'}.`;
  return sent.length !== 1 && { pointer: '', hint };
}

const isCustomer = (party: WorkOrder['relatedParty'][number]) => isPerson(party) && party.role === 'customer';

const checkParties = ({ body }: Patching): Findings =>
  body.relatedParty?.flatMap((party, index) =>
    isCustomer(party)
      ? []
      : { pointer: `/relatedParty/${index}/role`, hint: 'Only a Person with "role": "customer" can be changed.' },
  );

const checkStatus = ({ body: { status } }: Patching): Findings =>
  status !== undefined &&
  status.status !== NO_SHOW && {
    pointer: '/status/status',
    hint: `An operator may set only "${NO_SHOW}", not ${quote(status.status)}.`,
  };

const checkWork = ({ body }: Patching): Findings =>
  body.workOrderItem?.flatMap(({ work = [] }, index) => {
    const hint = `The one work that can be asked for has the workSpecification "${CALL_CUSTOMER}".`;
    const pointer = `/workOrderItem/${index}/work`;
    if (work.length === 0) return { pointer, hint };
    return work.flatMap(({ workSpecification }, at) =>
      workSpecification?.id === CALL_CUSTOMER ? [] : { pointer: `${pointer}/${at}/workSpecification/id`, hint },
    );
  });

/** Other rules refuse the fixed fields and any party but the customer, so those are not reported here. */
const checkOtherFields = ({ body }: Patching): Findings => [
  ...checkListedFields(body, [...PATCHABLE.workOrder, ...FIXED]),
  ...checkListedFields(body.status ?? {}, PATCHABLE.status, 'status'),
  ...(body.relatedParty ?? []).flatMap((party, index) =>
    isCustomer(party) ? checkListedFields(party, PATCHABLE.person, 'relatedParty', index) : [],
  ),
  ...(body.workOrderItem ?? []).flatMap((item, index) => [
    ...checkListedFields(item, [...PATCHABLE.item, ...FIXED_IN_ITEM], 'workOrderItem', index),
    ...(item.work ?? []).flatMap((work, at) =>
      checkListedFields(work, PATCHABLE.work, 'workOrderItem', index, 'work', at),
    ),
  ]),
];

function checkState({ body, current }: Patching, { wordings, lifecycles }: WorkOrderKind): Findings {
  const lifecycle: Lifecycle = lifecycles[0];
  const { status } = current.status;
  const state = stateShownBy(wordings, status);
  if (state === undefined || lifecycle.step(state, eventOf(body))) return undefined;
  return {
    pointer: '',
    hint: `The work order's status is ${quote(status)}, which does not allow this change.`,
    assumed: true,
  };
}

export const patchRules = (kind: WorkOrderKind) => [
  onRequest(errors.invalidState, (patching) => checkState(patching, kind)),
  onRequest(
    faultRule(
      'WorkOrderFieldIsPatchable',
      WIRE_FAULTS.InvalidField,
      'Only the contact, the work and the status are changed.',
    ),
    checkFixedFields,
  ),
  onRequest(
    defineRule(
      'ValidateRequiredData',
      'Wskazano niewłaściwą liczbę elementów do modyfikacji (<>1)',
      'The request has exactly one of status, relatedParty and workOrderItem.',
    ),
    checkOneSection,
  ),
  onRequest(
    defineRule(
      'ValidateReceivedRelatedParty',
      'Niewłaściwa rola dla modyfikowanych danych kontaktowych',
      'A contact that is changed has the role customer.',
    ),
    checkParties,
  ),
  onRequest(
    defineRule(
      'ValidateReceivedStatus',
      'Przekazano niewłaściwy status zlecenia',
      'A status that is sent reports a no-show.',
    ),
    checkStatus,
  ),
  onRequest(
    defineRule(
      'ValidateReceivedWorkOrderItem',
      'Niewłaściwa nazwa specyfikacji obiektu work',
      'Work that is asked for is a call from the technician to the customer.',
    ),
    checkWork,
  ),
  onRequest(onlyListedFields, checkOtherFields),
];
