// Orders of the five processes, laid out by hand from a qualification, so that any one fact can be made wrong.
import { orderPairs, ref } from '@mwdk/core/src/apis/ordering/rules/orders.fixtures.ts';
import { buildQualification, validate } from 'mwdk';
import { expect } from 'vitest';
import { call, customer } from '../../../journey.fixtures.ts';
import { ORDERS } from '../orders.fixtures.ts';

export const broadband = (serviceOption = '300M/50M') => ({
  specification: 'BITSTREAML2',
  characteristics: { serviceOption, classOfService: 'C3', pduType: 'Ethernet' },
});
export const device = (specification, modelCode, more = {}) => ({
  specification,
  characteristics: { ...(modelCode && { modelCode }), ...more },
});
export const ONT = device('ACCESS_TERMINAL');
export const SELF_INSTALLED = device('CPE', 'CPECOMBO', {
  accessTerminal: 'true',
  deliveryType: 'NONE',
  equipmentNetId: 'MWDK00000001',
});

export const qualify = (kit, wanted, operator = '4') =>
  kit.clientFor(operator).qualifications.create(buildQualification({ operator, activation: '2027-01-15', ...wanted }));

/**
 * One line for each item of the qualification, unless `lines` picks some: it maps an item's id to `{ action, id, on }`,
 * where `id` is the installed product and `on` the one that it relies on.
 */
export function orderOf(qualification, { visit, date, documents, donor, lines, characteristics } = {}) {
  const items = qualification.productOfferingQualificationItem.filter(({ id }) => !lines || lines[id]);
  const orderItem = items.map(({ id, product, productOffering, qualificationItemRelationship = [] }) => {
    const { action = 'add', id: installed, on } = lines?.[id] ?? {};
    return {
      '@type': 'OrderItemV2',
      id,
      action,
      productOffering: ref('ProductOffering', productOffering.id),
      qualification: { ...ref('WHProductOfferingQualification', qualification.id), qualificationItemId: id },
      appointment: visit && ref('Appointment', visit.id),
      product: {
        ...structuredClone(product),
        id: installed,
        productRelationship: on && [{ '@type': 'ProductRelationship', type: 'RELIES_ON', product: ref('Product', on) }],
      },
      orderItemRelationship: lines
        ? undefined
        : qualificationItemRelationship.map((each) => ({ ...each, '@type': 'OrderItemRelationship' })),
    };
  });
  return {
    '@type': 'WHProductOrderV2',
    category: 'WHOLESALE',
    externalId: 'REVIEW',
    productOrderSpecification: ref('ProductOrderSpecification', 'FTTHORD_005'),
    productOrderCharacteristic: orderPairs({
      additionalCategory: donor ? 'OWNER_CHANGE' : 'SIMPLE',
      ...characteristics,
    }),
    relatedParty: [
      { ...ref('Organization', qualification.relatedParty[0].id), role: 'owner' },
      { '@type': 'Person', role: 'customer', ...customer },
      ...(donor ? [{ ...ref('Organization', donor), role: 'donor' }] : []),
    ],
    requestedCompletionDate: date,
    documents: documents?.map((id) => ref('Document', id)),
    orderItem,
  };
}

export async function place(kit, order) {
  const sender = { TMF_REQUEST_SENDER: order.relatedParty[0].id };
  const answer = await call(kit, 'POST', ORDERS, order, sender);
  expect(answer.status, JSON.stringify(answer.body)).toBe(202);
  return answer.body.id;
}

/** The code with which the order is rejected, or else its state. */
export async function outcomeOf(kit, id, operator = '4') {
  await kit.simulator.advance({ by: 'PT1M' });
  const { state, additionalState } = await kit.clientFor(operator).orders.get(id);
  return state === 'rejected' ? additionalState.code : state;
}

/** Places the order, and checks that `validate` had foretold what the simulator did with it. */
export async function verdictOn(kit, order) {
  const sender = order.relatedParty[0].id;
  const options = { sender, now: await kit.simulator.now(), facts: await kit.simulator.facts(), policy: kit.policy };
  const { rejections, undecided } = validate('POST productOrder', JSON.parse(JSON.stringify(order)), options);
  const outcome = await outcomeOf(kit, await place(kit, order), sender);
  expect(undecided.filter(({ rule }) => rule.startsWith('NWF'))).toEqual([]);
  expect(rejections[0]?.code ?? 'inprogress').toBe(outcome);
  return outcome;
}
