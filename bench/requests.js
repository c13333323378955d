// What the parts send: real requests, each order with a flat, a qualification and a visit of its own.
import assert from 'node:assert/strict';
import { buildBooking, buildNewLineOrder, buildQualification, buildSlotSearch, defaultWorld } from '../dist/index.js';

export const NOW = '2026-12-22T09:00:00+01:00';
export const OPERATOR = '4';
export const SLOT = { startDateTime: '2027-01-11T08:00:00+01:00', endDateTime: '2027-01-11T10:00:00+01:00' };
const CUSTOMER = { name: 'Klient Testowy', number: '+48500000000' };

export const PATHS = {
  productOfferingQualification: '/productOfferingQualificationManagement/v2/productOfferingQualification',
  searchTimeSlot: '/appointmentManagement/v2/searchTimeSlot',
  appointment: '/appointmentManagement/v2/appointment',
  productOrder: '/productOrderManagement/v2/productOrder',
  product: '/productInventoryManagement/v2/product',
};

export const FLAT = '937474#11937#125#1';
export const buildingId = (index) => `937474#11937#${1000 + index}`;
export const buildings = (count) =>
  Array.from({ length: count }, (_, index) => ({ ...defaultWorld.buildings[0], id: buildingId(index) }));

/** A slot takes three visits in a building, so each building has three of the flats. */
export const flat = (index) => `${buildingId(Math.floor(index / 3))}#${(index % 3) + 1}`;
export const worldWithFlats = (count) => ({
  buildings: [...defaultWorld.buildings, ...buildings(Math.ceil(count / 3))],
});

export const slotSearchAt = (place) => buildSlotSearch({ operator: OPERATOR, place, from: '2026-12-28' });
export const qualificationAt = (place) => buildQualification({ operator: OPERATOR, place, activation: '2027-01-15' });
export const bookingAt = (place, slot = SLOT) => buildBooking({ operator: OPERATOR, place, slot });

export const orderOf = (qualification, visit) =>
  buildNewLineOrder({ externalId: `ORDER-${visit.id}`, qualification, appointmentId: visit.id, customer: CUSTOMER });

/** Qualifies, searches and books through `post`, and returns the three-line order that is then ready to be sent. */
export async function prepareOrder(post, place, slot = SLOT) {
  const qualification = await post('productOfferingQualification', qualificationAt(place));
  const period = { from: slot.startDateTime, to: slot.endDateTime };
  await post('searchTimeSlot', buildSlotSearch({ operator: OPERATOR, place, ...period }));
  const order = orderOf(qualification, await post('appointment', bookingAt(place, slot)));
  assert.equal(order.orderItem.length, 3);
  return order;
}

/** Posts straight to a simulator, with no HTTP. A refusal throws. */
export const poster = (simulator) => async (resource, body) => {
  const answer = await simulator.handle({ operation: `POST ${resource}`, sender: OPERATOR, body });
  if (answer.status >= 300) assert.fail(JSON.stringify(answer.violations));
  return answer.body;
};
