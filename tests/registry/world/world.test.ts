import { buildBooking, buildPlaceId, buildQualification, defaultWorld, factsOf, validate } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { flat, orderLine, slotAt } from '../../journey.fixtures.ts';

const HOUSE = '0123456#99999#7A#';

function qualify(world, wanted) {
  const body = buildQualification({ operator: '4', activation: '2027-01-15', ...wanted });
  return createTestKit({ world }).simulator.handle({
    operation: 'POST productOfferingQualification',
    sender: '4',
    body,
  });
}

describe('an unlisted address', () => {
  const world = { unlistedBuilding: { maxSpeed: '600M/100M' } };

  test.each([HOUSE, `${HOUSE}12`])('%s gets a line', async (place) =>
    expect(await createTestKit({ world }).given.line({ place })).toMatchObject({ place }),
  );

  test('does not hide a listed building, however its id is spelt', async () => {
    const { body } = await qualify(world, { place: '0937474#11937#129#1' });
    expect(body.productOfferingQualificationCharacteristic[0]).toMatchObject({ name: 'maxSpeed', value: '300M/50M' });
    expect((await qualify(world, { place: flat(1, 131) })).body.qualificationResult).toBe('unqualified');
  });

  test('is known to validate, through factsOf and through the facts of a simulator', async () => {
    const slot = slotAt('2026-12-30');
    const booking = buildBooking({ operator: '4', place: HOUSE, slot });
    const isValid = (facts) =>
      validate('POST appointment', booking, { sender: '4', now: '2026-12-22', facts: { appointments: [], ...facts } })
        .valid;
    expect(isValid(factsOf())).toBe(false);
    expect(isValid(factsOf(world))).toBe(true);
    expect(isValid(await createTestKit({ world }).simulator.facts())).toBe(true);
  });

  test('serves the givens in a world with no buildings', async () => {
    const { given } = createTestKit({ world: { buildings: [], unlistedBuilding: {} } });
    expect((await given.order('completed')).state).toBe('completed');
  });
});

test('a building needs only an id, and is read back whole', async () => {
  const world = { buildings: [{ id: '0123456#99999#7A' }] };
  expect(factsOf(world).buildings).toMatchObject([{ flats: 'any', technologies: ['FTTH'], slotCapacity: 3 }]);
  for (const place of [HOUSE, `${HOUSE}2`])
    expect((await qualify(world, { place })).body.qualificationResult).toBe('qualified');
});

test('a state that knew fewer buildings, or lists that became needless, still opens', async () => {
  const store = createMemoryStore();
  const { id } = await orderLine(
    createTestKit({ store, world: { ...defaultWorld, buildings: defaultWorld.buildings.slice(0, 6) } }),
  );
  for (const world of [undefined, { ...defaultWorld, buildings: [], unlistedBuilding: {} }])
    expect((await createTestKit({ store, world }).client.orders.get(id)).id).toBe(id);
});

const speed = (serviceOption) => [{ specification: 'BITSTREAML2', characteristics: { serviceOption } }];

test.each([
  [{ place: HOUSE }, 'The world has no building "0123456#99999#7A"'],
  [{ place: flat('') }, 'needs a flat number'],
  [{ place: flat(2, 131) }, 'Its building has these flats: "".'],
  [{ linkId: '123' }, 'There is no active link "123".'],
  [{ place: flat(), technology: 'XGSPON' }, 'The building has FTTH, but'],
  [{ place: flat(1, 129), products: speed('600M/100M') }, "600M/100M is above the building's maxSpeed, 300M/50M."],
  [{ place: flat(1, 127), products: speed('8G/1G'), technology: 'FTTH' }, 'FTTH cannot carry 8G/1G.'],
])('%j is unqualified, with a reason beside the answer', async (wanted, reason) => {
  const { body, explanation } = await qualify(undefined, wanted);
  expect(body.qualificationResult).toBe('unqualified');
  expect(explanation).toContain(reason);
  expect(JSON.stringify(body)).not.toContain(reason.slice(0, 15));
});

test.each([
  [{ cityCode: '0937474', streetCode: '01937', streetNr: '12A', apartmentNumber: 4 }, '0937474#01937#12A#4'],
  [{ cityCode: 123456, streetNr: 7 }, '123456#99999#7#'],
  [{ cityCode: ' 0123456 ', streetCode: ' ', streetNr: '7/9', apartmentNumber: null }, '0123456#99999#7/9#'],
])('the columns %j make %s', (columns, id) => expect(buildPlaceId(columns)).toBe(id));

test.each([
  [{ cityCode: 'Katowice', streetNr: 1 }, 'cityCode'],
  [{ cityCode: 1, streetCode: 123456, streetNr: 1 }, 'streetCode'],
  [{ cityCode: 1 }, 'streetNr'],
  [{ cityCode: 1, streetNr: NaN }, 'streetNr'],
  [{ cityCode: 1, streetNr: 1, apartmentNumber: '#2' }, 'apartmentNumber'],
])('the columns %j are refused for %s', (columns, name) =>
  expect(() => buildPlaceId(columns)).toThrow(`Invalid ${name}`),
);
