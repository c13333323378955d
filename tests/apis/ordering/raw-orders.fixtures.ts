// Orders written from the field tables, without the builders, for the links of building 133.
import { orderPairs, pairs, ref } from '@mwdk/core/src/apis/ordering/rules/orders.fixtures.ts';
import { buildQualification, builtInCatalog, createCalendar, defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { bookVisit, flat } from '../../journey.fixtures.ts';
import { ticketRequest } from '../ticket/tickets.fixtures.ts';

export const flatOf = (number) => flat(number, 133);

const offeringOf = (specification, area) =>
  builtInCatalog.offerings.find((each) => each.specification === specification && each.category === area).id;

/** `of` is the product that it changes, `on` a line and `at` a product that it relies on, and `swaps` a line that it replaces. */
export const line = (id, action, specification, values = {}, { of, on, at, swaps, place, area = '3B' } = {}) => ({
  '@type': 'OrderItemV2',
  id: String(id),
  action,
  productOffering: ref('ProductOffering', offeringOf(specification, area)),
  product: {
    '@type': 'Product',
    productSpecification: ref('ProductSpecification', specification),
    characteristic: pairs(values),
    ...(of && { id: of }),
    ...(at && {
      productRelationship: [{ '@type': 'ProductRelationship', type: 'RELIES_ON', product: ref('Product', at) }],
    }),
    ...(place && { place: ref('TerytAddress', place, { role: 'installationAddress' }) }),
  },
  ...((on || swaps) && {
    orderItemRelationship: Object.entries({ RELIES_ON: on, IS_TARGETED: swaps }).flatMap(([type, other]) =>
      other ? [{ '@type': 'OrderItemRelationship', id: String(other), type }] : [],
    ),
  }),
});

/** A patch's line that takes one out of the order. */
export const cancelling = ({ id, product }) => line(id, 'delete', product.productSpecification.id);

export async function patchLines({ orders }, id, orderItem) {
  // The client patches the version that it has last read.
  await orders.get(id);
  return orders.patch(id, { orderItem }, { check: false });
}

export const POLICY = { orderRules: { needDocument: [] }, review: { waived: ['1022', '1027'] } };
const fastCombo = { specification: 'CPE', modelCode: 'CPEFAST', ontTechnologies: ['FTTH', 'XGSPON'] };

/** A kit in which an order needs no document, and any qualification of the right address suits it. */
export const rawKit = ({ lines = [], policy, ...options } = {}) =>
  createTestKit({
    world: {
      operators: defaultWorld.operators.map((each) => ({ ...each, deviceModels: [...each.deviceModels, fastCombo] })),
      buildings: defaultWorld.buildings.map((each) => ({ ...each, slotCapacity: 100 })),
      lines: [...defaultWorld.lines, ...lines],
    },
    policy: { ...POLICY, ...policy },
    ...options,
  });

/** Returns the request. It has a visit, or else a date; with `visit: 'impossible'` a technician comes without a booking. */
export async function rawOrder(kit, place, lines, { operator = '4', visit = false, donor, more = {} } = {}) {
  const now = Date.parse(await kit.simulator.now());
  const activation = new Date(now + 20 * 86_400_000).toISOString().slice(0, 10);
  const qualification = await kit
    .clientFor(operator)
    .qualifications.create(buildQualification({ operator, place, activation }));
  const booked = visit === true && (await bookVisit(kit, { operator, place }));
  const swapped = lines
    .flatMap((each) => each.orderItemRelationship ?? [])
    .filter(({ type }) => type === 'IS_TARGETED');
  const isVisited = ({ id, action, product }) =>
    action === 'add' ||
    swapped.some((relation) => relation.id === id) ||
    (action === 'modify' && ['ACCESS', 'CPE'].includes(product.productSpecification.id));
  return {
    '@type': 'WHProductOrderV2',
    category: 'WHOLESALE',
    externalId: 'RAW',
    productOrderSpecification: ref('ProductOrderSpecification', 'FTTHORD_005'),
    productOrderCharacteristic: orderPairs({
      additionalCategory: donor ? 'OWNER_CHANGE' : 'SIMPLE',
      ...(visit === 'impossible' && { appointmentImpossible: 'true' }),
      ...more,
    }),
    relatedParty: [
      ref('Organization', operator, { role: 'owner' }),
      ...(donor ? [ref('Organization', donor, { role: 'donor' })] : []),
      { '@type': 'Person', role: 'customer', name: 'Klient Testowy', number: '600100200' },
    ],
    orderItem: lines.map((each) => ({
      ...each,
      qualification: ref('WHProductOfferingQualification', qualification.id, { qualificationItemId: '1' }),
      ...(booked && isVisited(each) && { appointment: ref('Appointment', booked.id) }),
    })),
    ...(!booked && { requestedCompletionDate: `${workingDayAfter(now)}T12:00:00+01:00` }),
  };
}

const calendar = createCalendar();
const workingDayAfter = (now) => calendar.slotsOn(calendar.addWorkingDays(now, 4))[0].startDateTime.slice(0, 10);

/** Reports a fault on a broadband product, and has it repaired with this exit code. */
export async function repair(kit, product, resolution, operator = '4') {
  const { simulator } = kit;
  const noticed = Date.parse(await simulator.now());
  const { id } = await kit
    .clientFor(operator)
    .tickets.open(ticketRequest('fault', { operator, products: [product], noticed }));
  const act = (type, input) => simulator.act({ resource: 'troubleTicket', id, type, ...input });
  for (const type of ['capture', 'verify']) await act(type);
  try {
    await act('resolve', resolution);
  } catch (refusal) {
    // The fault must end, or the line takes no other.
    await act('resolve');
    throw refusal;
  } finally {
    await kit.clientFor(operator).tickets.confirmRepair(id);
  }
}
