import { buildQualification } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { flat, orderLine } from '../../journey.fixtures.ts';

const qualify = (options, kit = createTestKit()) =>
  kit.client.qualifications.create(buildQualification({ operator: '4', activation: '2027-01-15', ...options }));
const at = (serviceOption) => [{ specification: 'BITSTREAML2', characteristics: { serviceOption } }];
const described = (answer) =>
  Object.fromEntries(answer.productOfferingQualificationCharacteristic.map(({ name, value }) => [name, value]));
const results = (answer) => answer.productOfferingQualificationItem.map((item) => item.qualificationItemResult);

test('the answer describes the place, and adds the offerings of its area', async () => {
  const kit = createTestKit();
  const answer = await qualify({ place: flat() }, kit);
  expect(answer).toMatchObject({
    state: 'done',
    qualificationResult: 'qualified',
    expirationDate: '2027-01-12T09:00:00+01:00',
    channel: { id: 'WEB' },
  });
  expect(described(answer)).toMatchObject({
    maxSpeed: '1G/300M',
    opticalOutlet: 'full',
    extensionStandard: 'STD',
    housingType: 'MFH',
  });
  expect(answer.productOfferingQualificationItem.map((item) => item.productOffering.id)).toEqual([
    'ACCESS_3B',
    'BITSTREAML2_3B',
    'ACCESS_TERMINAL_3B',
  ]);
  expect(await kit.client.qualifications.get(answer.id)).toEqual(answer);
});

test('a house beyond the standard drop says so', async () => {
  expect(described(await qualify({ place: flat('', 131) }))).toMatchObject({
    extensionStandard: 'P_STD',
    housingType: 'SFH',
    opticalOutlet: 'none',
  });
});

test.each([
  [
    'the fastest option',
    { place: flat(1, 127), technology: 'XGSPON', products: at('8G/1G') },
    ['qualified', 'qualified'],
  ],
  ['an option that is too fast', { place: flat(1, 129), products: at('600M/100M') }, ['qualified', 'unqualified']],
  [
    'a technology that is not there',
    { place: flat(), technology: 'XGSPON', products: at('300M/50M') },
    ['unqualified', 'unqualified'],
  ],
  [
    'an option that the building has only in another technology',
    { place: flat(1, 127), technology: 'FTTH', products: at('8G/1G') },
    ['qualified', 'unqualified'],
  ],
  ['a migration from copper', { linkId: '200000000400', products: at('300M/50M') }, ['qualified', 'qualified']],
  ['an unknown building', { place: flat(1, 999), products: [] }, ['unqualified']],
  ['a flat in a house', { place: flat(1, 131), products: [] }, ['unqualified']],
  ['an unknown link', { linkId: '1', products: [] }, ['unqualified']],
  [
    'a product that the area does not sell',
    { place: flat(), products: [...at('300M/50M'), { specification: 'SIM' }] },
    ['qualified', 'qualified', 'unqualified'],
  ],
])('%s', async (_name, options, expected) => {
  const answer = await qualify(options);
  expect([results(answer), answer.qualificationResult]).toEqual([
    expected,
    expected.includes('unqualified') ? 'unqualified' : 'qualified',
  ]);
});

test('a link is qualified at its own place, whoever owns it', async () => {
  const answer = await qualify({ linkId: '200000000300' });
  expect(answer.productOfferingQualificationItem[0].product.place.id).toBe(flat(3, 133));
  expect(described(answer).activeLinkId).toEqual(['200000000300']);
});

test.each([
  ['P20DT23H', 'inprogress', undefined],
  ['P21D', 'rejected', '1022'],
])('an order placed %s after its qualification is %s', async (by, state, code) => {
  const kit = createTestKit();
  const qualification = await qualify({ place: flat() }, kit);
  await kit.simulator.advance({ by });
  const { id } = await orderLine(kit, { qualification });
  await kit.simulator.advance({ by: 'PT1M' });
  const order = await kit.client.orders.get(id);
  expect([order.state, order.additionalState?.code]).toEqual([state, code]);
});

test('a copper link is unqualified for its owner, and for a request that names no fibre technology', async () => {
  const kit = createTestKit();
  const copper = (operator) => buildQualification({ operator, linkId: '200000000400', activation: '2027-01-15' });
  const asItIs = copper('4');
  const { product } = asItIs.productOfferingQualificationItem[0];
  product.characteristic = product.characteristic.filter(({ name }) => name !== 'technology');
  const answers = [
    await kit.clientFor('7').qualifications.create(copper('7')),
    await kit.client.qualifications.create(asItIs),
  ];
  expect(answers.map(({ qualificationResult }) => qualificationResult)).toEqual(['unqualified', 'unqualified']);
});
