// The requests that lead to an order, and those that follow it.
import { buildBooking, buildSlotSearch } from '../../apis/appointment/builders.ts';
import { builtInCatalog } from '../../apis/catalog/built-in.ts';
import { indexCatalog } from '../../apis/catalog/catalog.ts';
import { activeLink, withDependants } from '../../apis/inventory/codecs.ts';
import {
  buildAssistOrder,
  buildDisconnectionOrder,
  buildMigrationOrder,
  buildModificationOrder,
  buildNewLineOrder,
} from '../../apis/ordering/builders/index.ts';
import { cancelPatch, changePatch, resumePatch } from '../../apis/ordering/builders/patches.ts';
import type { CancelTaskRequest, Order } from '../../apis/ordering/codecs.ts';
import { qualify } from '../../apis/qualification/answer.ts';
import { buildQualification, type QualificationOptions } from '../../apis/qualification/builders.ts';
import type { QualificationRequest } from '../../apis/qualification/codecs.ts';
import { RuleContext } from '../../base/rulebook/context.ts';
import { factsFromLists } from '../../base/rulebook/facts.ts';
import { reference } from '../../base/wire/common.ts';
import { defaultPolicy as policy } from '../../registry/policy.ts';
import { factsOf } from '../../registry/world/facts.ts';
import {
  customer,
  example,
  idOf,
  linkId,
  operator,
  ORDER_EXTERNAL_ID as externalId,
  place,
  type ExampleContext,
  type RequestExample,
} from './example.ts';

const DONOR = { donor: '7', linkId: '200000000300' };

function visitExamples({ profile, slot }: ExampleContext): RequestExample[] {
  const visit = { operator, place, futureOrderId: profile.name === 'si' ? externalId : undefined };
  const search = buildSlotSearch({ ...visit, from: slot().startDateTime });
  return [
    example('slot-search', 'POST searchTimeSlot', 'Search for free slots', search),
    example(
      'booking',
      'POST appointment',
      'Book a slot that a search has offered',
      buildBooking({ ...visit, slot: slot() }),
    ),
    example('booking-move', 'PATCH appointment', 'Move a visit to another offered slot', { validFor: slot(1) }),
    example('booking-cancel', 'PATCH appointment', 'Cancel a visit that no order uses', { status: 'cancelled' }),
  ];
}

export function orderExamples(context: ExampleContext): RequestExample[] {
  const { now, calendar, slot } = context;
  const catalog = indexCatalog(builtInCatalog);
  const facts = new RuleContext(undefined, {}, { now, policy, calendar, catalog, facts: factsFromLists(factsOf()) });
  const link = activeLink(facts, linkId);
  const installed = link ? withDependants(facts, link) : [];
  const date = slot(10).startDateTime;

  const asking = (options: Partial<QualificationOptions>) =>
    buildQualification({ operator, activation: date, ...options });
  const faster = { specification: 'BITSTREAML2', characteristics: { serviceOption: '1G/300M' } };
  const task = { specification: 'ADDITIONALTASK', characteristics: { taskTypeId: 'MODSIECDOMFTTH' } };
  const asked = {
    newLine: asking({ place }),
    migration: asking({ linkId: DONOR.linkId }),
    modification: asking({ linkId, products: [faster] }),
    assist: asking({ linkId, products: [{ specification: 'BITSTREAML2' }, task] }),
  };
  const after = (request: QualificationRequest) => ({
    externalId,
    customer,
    installed,
    qualification: qualify(facts, request, { id: idOf('productOfferingQualification'), href: '' }),
  });
  const appointmentId = idOf('appointment');
  const newLine = buildNewLineOrder({ ...after(asked.newLine), appointmentId });
  // The builders of patches read only the lines and the documents, which a request has too.
  const order = { ...newLine, id: idOf('productOrder') } as Order;
  const cancellation: CancelTaskRequest = {
    '@type': 'CancelProductOrderTask',
    cancelReasonCode: '3001',
    description: 'Rezygnacja klienta',
    productOrder: reference('WHProductOrderV2', order.id),
  };

  const [QUALIFY, ORDER, PATCH] = [
    'POST productOfferingQualification',
    'POST productOrder',
    'PATCH productOrder',
  ] as const;
  return [
    example('qualification', QUALIFY, 'Qualify an address for a new line', asked.newLine),
    example('qualification-migration', QUALIFY, "Qualify another operator's line", asked.migration),
    example('qualification-modification', QUALIFY, 'Qualify your line for a higher speed', asked.modification),
    example('qualification-assist', QUALIFY, "Qualify your line for a technician's task", asked.assist),
    ...visitExamples(context),
    example('order', ORDER, 'Order a new line', newLine),
    example(
      'order-migration',
      ORDER,
      "Take over another operator's line",
      buildMigrationOrder({ ...after(asked.migration), donor: DONOR.donor, appointmentId }),
    ),
    example(
      'order-modification',
      ORDER,
      'Raise the speed of a line, with no visit',
      buildModificationOrder({ ...after(asked.modification), requestedCompletionDate: date }),
    ),
    example(
      'order-assist',
      ORDER,
      "Order a technician's task on a line",
      buildAssistOrder({ ...after(asked.assist), appointmentId }),
    ),
    example(
      'order-disconnection',
      ORDER,
      'Disconnect a line',
      buildDisconnectionOrder({ externalId, customer, installed, requestedCompletionDate: date }),
    ),
    example(
      'order-change',
      PATCH,
      'Change an order in progress',
      changePatch(order, { description: 'Domofon nie działa' }),
    ),
    example('order-accept-estimate', PATCH, 'Accept a cost estimate', resumePatch(order, {})),
    example(
      'order-resume',
      PATCH,
      'Resume a failed order, with a new visit',
      resumePatch(order, { appointmentId: idOf('appointment', 2) }),
    ),
    example('order-abandon', PATCH, 'Give up a failed order, or refuse an estimate', cancelPatch(order, {})),
    example('order-cancel', 'POST cancelProductOrderTask', 'Ask to cancel an order', cancellation),
  ];
}
