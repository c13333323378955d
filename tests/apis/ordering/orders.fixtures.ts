// An order of each process, placed through the public API, and ways to watch it.
import {
  buildAssistOrder,
  buildBooking,
  buildDisconnectionOrder,
  buildMigrationOrder,
  buildModificationOrder,
  buildNewLineOrder,
  buildQualification,
  buildSlotSearch,
  validate,
} from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect } from 'vitest';
import { bookVisit, customer, flat, FOREIGN_LINK, LINK, SECOND_LINK } from '../../journey.fixtures.ts';
import { uploadDocument } from '../document/documents.fixtures.ts';

export const STATE = 'ProductOrderStateChangeNotification';
export const INFORMATION = 'ProductOrderInformationRequiredNotification';
export const ATTRIBUTE = 'ProductOrderAttributeValueChangeNotification';
export const CREATION = 'ProductCreationNotification';
export const REMOVAL = 'ProductRemoveNotification';
export const CHANGE = 'ProductAttributeValueChangeNotification';
export const ORDERS = '/productOrderManagement/v2/productOrder';

/** The link whose CPE acts as its ONT. */
export const COMBO_LINK = SECOND_LINK;
export const HOUSE = '937474#11937#131#';
export const DATE = '2027-01-05T12:00:00+01:00';

export const wanted = (specification, characteristics = undefined) => ({ specification, characteristics });
export const bitstream = (serviceOption = '300M/50M') => wanted('BITSTREAML2', { serviceOption });
export const unmanaged = wanted('IP_UNMANAGED', { serviceOption: '300M/50M' });
export const ont = wanted('ACCESS_TERMINAL');
export const cpe = wanted('CPE', { modelCode: 'CPESTANDARD' });
export const combo = wanted('CPE', { modelCode: 'CPECOMBO', accessTerminal: 'true' });
export const stb = wanted('STB', { modelCode: 'STBKSTB6077' });
export const task = wanted('ADDITIONALTASK', { taskTypeId: 'MODSIECDOMFTTH' });

export const valuesOf = (pairs = []) => Object.fromEntries(pairs.map(({ name, value }) => [name, value]));
export const specificationsOf = (products) => products.map(({ productSpecification }) => productSpecification.id);
export const linesOf = ({ orderItem }) =>
  orderItem.map(({ action, product, state }) => [action, product.productSpecification.id, state]);

/** A document that is ready for use, with the clock left where it is. */
export async function readyDocument(kit, type = 'PZO') {
  const { id } = await uploadDocument(kit, { type, verified: false });
  for (const event of ['startVerification', 'complete'])
    await kit.simulator.act({ resource: 'document', id, type: event });
  return id;
}

const PROCESSES = {
  newLine: [buildNewLineOrder, { products: [bitstream(), ont] }],
  migration: [buildMigrationOrder, { linkId: FOREIGN_LINK, donor: '7', products: [bitstream('1G/300M'), ont] }],
  modification: [buildModificationOrder, { linkId: LINK, technology: 'XGSPON', products: [bitstream('8G/1G'), ont] }],
  assist: [buildAssistOrder, { linkId: LINK, products: [wanted('BITSTREAML2'), task] }],
  disconnection: [buildDisconnectionOrder, { linkId: LINK, requestedCompletionDate: DATE }],
};

/** Builds an order, with a visit unless it has a date, and with a document if it adds equipment. */
export async function draft(kit, process, overrides = {}) {
  const [build, defaults] = PROCESSES[process];
  const { linkId, technology, products, place: given, ...options } = { ...defaults, ...overrides };
  const installed = linkId && process !== 'migration' ? await kit.client.products.onLink(linkId) : undefined;
  const common = { externalId: 'ORDER-1', customer, installed };
  if (process === 'disconnection') return { request: build({ ...common, ...options }) };

  const place = given ?? (linkId ? (await kit.client.products.get(linkId)).place.id : flat());
  const qualification = await kit.client.qualifications.create(
    buildQualification({ operator: '4', place, linkId, technology, products, activation: '2027-01-15' }),
  );
  const visit = options.requestedCompletionDate ? undefined : await bookVisit(kit, { place });
  const equips = products.some(({ characteristics }) => characteristics?.modelCode);
  const documentIds = equips ? [await readyDocument(kit)] : [];
  return {
    place,
    visit,
    request: build({ ...common, qualification, appointmentId: visit?.id, documentIds, ...options }),
  };
}

/** Places an order, which must pass `validate` with every fact known, and gives the handles on it. */
export async function place(process, overrides = {}, kit = createTestKit()) {
  const { simulator, client } = kit;
  const drafted = await draft(kit, process, overrides);
  const known = { facts: await simulator.facts(), now: await simulator.now(), sender: '4' };
  expect(validate('POST productOrder', drafted.request, known)).toEqual({
    valid: true,
    violations: [],
    undecided: [],
    warnings: [],
    rejections: [],
  });
  let seen = (await simulator.notifications()).length;
  const { id } = await client.orders.create(drafted.request);

  /** The notifications since the last call, whole. */
  async function latest() {
    const all = await simulator.notifications();
    const fresh = all.slice(seen);
    seen = all.length;
    return fresh;
  }

  return {
    ...kit,
    ...drafted,
    id,
    latest,
    /** The same in brief: `[operator, eventType, state or specification, code]`. */
    news: async () =>
      (await latest())
        .filter(({ resource }) => resource !== 'workOrder')
        .map(({ operator, body }) => {
          const [{ state, status, productSpecification, additionalState }] = Object.values(body.event);
          return [operator, body.eventType, productSpecification?.id ?? state ?? status, additionalState?.code].filter(
            Boolean,
          );
        }),
    act: (type, input = {}) => simulator.act({ resource: 'productOrder', id, type, ...input }),
    wait: (by) => simulator.advance({ by }),
    read: () => client.orders.get(id),
    visitStatus: async (visit = drafted.visit) => (await client.appointments.get(visit.id)).status,
    async rebook() {
      // A search that names the order offers slots for a move, some of them too soon for a booking.
      const visit = { operator: '4', place: drafted.place };
      const [slot] = await client.appointments.searchSlots(buildSlotSearch({ ...visit, from: await simulator.now() }));
      return client.appointments.book(buildBooking({ ...visit, slot, orderId: id }));
    },
  };
}

/** An order past formal verification, with its notifications so far read. */
export async function verified(process, overrides = {}, kit = createTestKit()) {
  const order = await place(process, overrides, kit);
  await order.wait('PT1M');
  await order.latest();
  return order;
}
