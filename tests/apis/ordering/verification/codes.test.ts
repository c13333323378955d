import { buildBooking, builtInCatalog, defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { bookVisit, flat, FOREIGN_LINK, LINK, SECOND_LINK } from '../../../journey.fixtures.ts';
import { uploadDocument } from '../../document/documents.fixtures.ts';
import {
  broadband,
  device,
  ONT,
  orderOf,
  outcomeOf,
  place,
  qualify,
  SELF_INSTALLED,
  verdictOn,
} from './verification.fixtures.ts';

const DATE = '2026-12-29T12:00:00+01:00';

let kit;
beforeEach(() => void (kit = createTestKit()));

async function newLine({ at = flat(), visitAt = at, ...wanted } = {}) {
  const visit = await bookVisit(kit, { place: visitAt });
  return orderOf(await qualify(kit, { place: at, ...wanted }), { visit });
}
const selfInstalled = async (date = DATE, at = flat()) =>
  orderOf(await qualify(kit, { place: at, products: [broadband(), SELF_INSTALLED] }), {
    date,
    documents: [(await uploadDocument(kit)).id],
  });
const modification = async (linkId = LINK, speed = '1G/300M') =>
  orderOf(await qualify(kit, { linkId, products: [broadband(speed)] }), {
    date: DATE,
    lines: { 2: { action: 'modify', id: '200000000101' } },
  });
const migration = async (at = flat(3, 133)) =>
  orderOf(await qualify(kit, { linkId: FOREIGN_LINK, place: at, products: [broadband()] }), { date: DATE, donor: '7' });
const assist = async (visitAt = flat(1, 133)) => {
  const task = device('ADDITIONALTASK', undefined, { taskTypeId: 'MODSIECDOMFTTH' });
  return orderOf(await qualify(kit, { linkId: LINK, products: [broadband(), task] }), {
    visit: await bookVisit(kit, { place: visitAt }),
    lines: { 3: { on: '200000000101' } },
  });
};
async function disconnection(date = DATE) {
  const products = [broadband('600M/100M'), ONT, device('CPE', 'CPESTANDARD')];
  const order = orderOf(await qualify(kit, { linkId: LINK, products }), {
    date,
    characteristics: { deactivationType: '1' },
    lines: Object.fromEntries([0, 1, 2, 3].map((n) => [n + 1, { action: 'delete', id: String(Number(LINK) + n) }])),
  });
  return changed(order, (line) => delete line.qualification);
}
function changed(order, change, only = undefined) {
  (only === undefined ? order.orderItem : [order.orderItem[only]]).forEach(change);
  return order;
}

test.each(Object.entries({ newLine, selfInstalled, migration, modification, assist, disconnection }))(
  'a sound order passes: %s',
  async (_name, make) => expect(await verdictOn(kit, await make())).toBe('inprogress'),
);

describe('the simulator rejects, as validate foretold, with', () => {
  const causes = {
    '1001 for a visit that an order uses': async () => {
      const order = await newLine();
      await place(kit, order);
      return order;
    },
    '1002 for a cancelled visit': async () => {
      const order = await newLine();
      await kit.client.appointments.cancel(order.orderItem[0].appointment.id);
      return order;
    },
    '1003 for a visit next door': () => newLine({ visitAt: flat(2) }),
    '1005 for tomorrow': () => disconnection('2026-12-23T12:00:00+01:00'),
    '1006 for the evening': () => selfInstalled('2026-12-29T19:00:00+01:00'),
    '1009 for a second new line at one address': async () => {
      await place(kit, await newLine());
      return newLine();
    },
    '1009 for a disconnection during a modification': async () => {
      await place(kit, await modification());
      return disconnection();
    },
    '1009 for an assist order during a disconnection': async () => {
      await place(kit, await disconnection());
      return assist();
    },
    '1009 for a second migration': async () => {
      await place(kit, await migration());
      return migration();
    },
    '1010 for Epiphany': () => selfInstalled('2027-01-06T12:00:00+01:00'),
    '1011 for a speed beyond the address': () => newLine({ at: flat(1, 129), products: [broadband('1G/300M'), ONT] }),
    '1012 for an unknown building': () => selfInstalled(DATE, flat(1, 999)),
    "1013 for a migration away from the link's address": () => migration(flat(9, 133)),
    "1014 for another area's offering": async () =>
      changed(await newLine(), (line) => (line.productOffering.id = 'BITSTREAML2_POPC'), 1),
    '1016 for self-installing a separate ONT': async () => {
      const products = [broadband(), device('ACCESS_TERMINAL', undefined, { deliveryType: 'NONE' })];
      return orderOf(await qualify(kit, { place: flat(), products }), { date: DATE });
    },
    '1017 for an unknown visit': async () => changed(await newLine(), (line) => (line.appointment.id = '1')),
    "1018 for another order's visit": async () => {
      const orderId = await place(kit, await newLine({ at: flat(2) }));
      const { validFor: slot } = await bookVisit(kit);
      const visit = await kit.client.appointments.book(buildBooking({ operator: '4', place: flat(), slot, orderId }));
      return orderOf(await qualify(kit, { place: flat() }), { visit });
    },
    '1019 for one SLA service too many': async () => {
      const sla = { id: 'SLA', name: 'SLA', version: '1', type: 'ADDON', characteristics: [], reliesOn: ['ACCESS'] };
      const catalog = {
        ...builtInCatalog,
        specifications: [...builtInCatalog.specifications, sla],
        offerings: [...builtInCatalog.offerings, { id: 'SLA', name: 'SLA', specification: 'SLA' }],
      };
      const lines = [{ ...defaultWorld.lines[0], products: [{ id: '1', specification: 'SLA' }] }];
      const policy = { review: { maxSlaServices: 1 } };
      kit = { ...createTestKit({ world: { catalog, lines }, policy }), policy };
      const qualification = await qualify(kit, {
        place: flat(),
        products: [broadband(), SELF_INSTALLED, { specification: 'SLA' }],
        catalog,
      });
      return orderOf(qualification, { date: DATE, documents: [(await uploadDocument(kit)).id] });
    },
    '1022 for an expired qualification': async () => {
      const qualification = await qualify(kit, { place: flat() });
      await kit.simulator.advance({ by: 'P22D' });
      return orderOf(qualification, { visit: await bookVisit(kit) });
    },
    '1022 for an unqualified qualification': async () => {
      const order = await newLine({ at: flat(1, 129), products: [broadband('1G/300M'), ONT] });
      return changed(order, (line) => (line.product.characteristic[0].value = '300M/50M'), 1);
    },
    '1023 for qualifications of two flats': async () => {
      const { id } = await qualify(kit, { place: flat(2) });
      return changed(await newLine(), (line) => (line.qualification.id = id), 2);
    },
    '1024 for a qualification next door': async () =>
      changed(await newLine({ visitAt: flat(2) }), (line) => (line.product.place.id = flat(2)), 0),
    '1025 for an assist visit next door': () => assist(flat(2, 133)),
    '1026 for an unknown qualification': async () =>
      changed(await modification(), (line) => (line.qualification.id = '1')),
    "1027 for another product's item": async () =>
      changed(await newLine(), (line) => (line.qualification.qualificationItemId = '1'), 1),
    '1028 for a qualification of another link': () => modification(SECOND_LINK),
    '1036 for self-installation with no outlet': () => selfInstalled(DATE, flat(1, 129)),
  };
  test.each(Object.entries(causes))('%s', async (name, cause) => {
    const order = await cause();
    expect(await verdictOn(kit, order)).toBe(name.slice(0, 4));
  });
});

test('a rejection carries the text of the dictionary', async () => {
  const id = await place(kit, await selfInstalled(DATE, flat(1, 129)));
  await outcomeOf(kit, id);
  expect((await kit.client.orders.get(id)).additionalState).toMatchObject({
    '@type': 'Rejection',
    code: '1036',
    description: 'Samoinstalacja wymaga aktywnego gniazdka w bazie gniazdek',
  });
});

test('the earlier of two orders wins, even if the later is verified first', async () => {
  kit = createTestKit({ manual: true });
  const order = await newLine();
  const [first, second] = [await place(kit, order), await place(kit, order)];
  for (const id of [second, first]) await kit.simulator.act({ resource: 'productOrder', id, type: 'verify' });
  expect([await outcomeOf(kit, first), await outcomeOf(kit, second)]).toEqual(['inprogress', '1001']);
});

test('an order placed just before midnight is judged as of its own day', async () => {
  // Verifying its document takes a minute.
  kit = createTestKit({ now: '2026-12-22T23:58:50+01:00' });
  expect(await verdictOn(kit, await selfInstalled('2026-12-28T12:00:00+01:00'))).toBe('inprogress');
});

test('a qualification that expires between the order and its verification still counts', async () => {
  const { expirationDate, ...qualification } = await qualify(kit, { place: flat() });
  await kit.simulator.advance({ to: new Date(Date.parse(expirationDate) - 5000).toISOString() });
  expect(await verdictOn(kit, orderOf(qualification, { visit: await bookVisit(kit) }))).toBe('inprogress');
});

test('a corrected order can use the visit and the address of a rejected one', async () => {
  const order = await newLine();
  const wrong = changed(structuredClone(order), (line) => (line.qualification.id = '1'));
  expect([await verdictOn(kit, wrong), await verdictOn(kit, order)]).toEqual(['1026', 'inprogress']);
});
