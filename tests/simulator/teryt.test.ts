// TERYT codes are numbers, so a leading zero does not make another city.
import { buildBooking, buildNewLineOrder, buildQualification, defaultWorld } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { bookVisit, customer, flat } from '../journey.fixtures.ts';

const padded = (place) => `0${place}`;
const qualify = ({ client }, place) =>
  client.qualifications.create(buildQualification({ operator: '4', place, activation: '2027-01-15' }));
const accessIn = ({ productOfferingQualificationItem: [item] }) => item.product;
const book = ({ client }, place, slot) => client.appointments.book(buildBooking({ operator: '4', place, slot }));

async function fillSlot(kit, place) {
  const { validFor } = await bookVisit(kit, { place });
  for (let more = 0; more < 2; more++) await book(kit, place, validFor);
  return validFor;
}

test('a place is qualified in either spelling, and its id comes back as it was sent', async () => {
  const answer = await qualify(createTestKit(), padded(flat()));
  expect([answer.qualificationResult, accessIn(answer).place.id]).toEqual(['qualified', padded(flat())]);
});

test("a world's buildings and lines may differ in spelling", async () => {
  const buildings = defaultWorld.buildings.map((building) => ({ ...building, id: padded(building.id) }));
  const kit = createTestKit({ world: { ...defaultWorld, buildings } });
  const [line] = defaultWorld.lines;
  const answer = await qualify(kit, padded(line.place));
  expect(answer.productOfferingQualificationCharacteristic).toContainEqual(
    expect.objectContaining({ name: 'activeLinkId', value: [line.id] }),
  );
});

test('an order passes verification, whichever spelling its visit and its qualification have', async () => {
  const kit = createTestKit({ strict: true });
  const qualification = await qualify(kit, padded(flat()));
  const { id: appointmentId } = await bookVisit(kit, { place: flat() });
  const request = buildNewLineOrder({ externalId: 'A', qualification, appointmentId, customer });
  const { id } = await kit.client.orders.create(request);
  await kit.simulator.advance({ by: 'PT1M' });
  const { state, orderItem } = await kit.client.orders.get(id);
  expect([state, orderItem[0].product.place.id]).toEqual(['inprogress', padded(flat())]);
});

test('both spellings share the capacity of a slot', async () => {
  const kit = createTestKit();
  const slot = await fillSlot(kit, padded(flat()));
  await expect(book(kit, flat(2), slot)).rejects.toMatchObject({ status: 422, code: 119 });
});

test('visits that were indexed by their own spelling still count', async () => {
  const store = createMemoryStore();
  const slot = await fillSlot(createTestKit({ store }), padded(flat()));
  // The first release had no index version, and put the city's code into the key as it was sent.
  await store.transact(async (transaction) => {
    const { indexVersion, ...world } = await transaction.get('simulation', 'world');
    await transaction.put('simulation', 'world', world);
    const keys = ['all', 'owner:4', `slot:0937474#11937#125:${Date.parse(slot.startDateTime)}`];
    for (const visit of await transaction.find('appointment', 'all'))
      await transaction.put('appointment', visit.id, visit, { keys });
  });
  await expect(book(createTestKit({ store }), flat(2), slot)).rejects.toMatchObject({ status: 422, code: 119 });
});
