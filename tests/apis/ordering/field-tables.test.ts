// The field tables and the processes' descriptions, with requests that are written without the builders.
import { changePatch } from '@mwdk/core/src/apis/ordering/builders/patches.ts';
import * as fixtures from '@mwdk/core/src/apis/ordering/rules/orders.fixtures.ts';
import { edit } from '@mwdk/core/src/base/rulebook/rule-case.fixtures.ts';
import { buildNewLineOrder, buildQualification, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { bookVisit, call, customer, flat, LINK } from '../../journey.fixtures.ts';
import { DATE, ORDERS, valuesOf, verified } from './orders.fixtures.ts';

const { known, line, newLine, order, orderPairs, pairs, ref, stb, stored } = fixtures;
const found = (list) => list.map(({ rule, pointer }) => [rule, pointer]);

describe('what a table fixes', () => {
  const relating = fixtures.assist;

  test.each([
    ['FieldValue', '/@baseType', 'Banana'],
    ['FieldValue', '/productOrderSpecification/@referredType', 'Banana'],
    ['FieldValue', '/relatedParty/0/@referredType', 'Banana'],
    ['FieldValue', '/relatedParty/1/@baseType', 'Banana'],
    ['FieldValue', '/documents/0/@referredType', 'Banana'],
    ['FieldValue', '/productOrderCharacteristic/0/@baseType', 'Banana'],
    ['FieldValue', '/orderItem/6/id', 'sim'],
    ['FieldValue', '/orderItem/0/@baseType', 'Banana'],
    ['FieldValue', '/orderItem/0/appointment/@referredType', 'Banana'],
    ['FieldValue', '/orderItem/0/qualification/@referredType', 'Banana'],
    ['FieldValue', '/orderItem/0/productOffering/@referredType', 'Banana'],
    ['FieldValue', '/orderItem/0/product/@baseType', 'Banana'],
    ['FieldValue', '/orderItem/0/product/place/@referredType', 'Banana'],
    ['FieldValue', '/orderItem/0/product/productSpecification/@referredType', 'Banana'],
    ['FieldValue', '/orderItem/0/product/productRelationship/0/product/@referredType', 'Banana', relating],
    ['HrefType', '/orderItem/0/appointment/href', '/document/V'],
    ['HrefType', '/documents/0/href', '/appointment/PZO'],
    ['HrefType', '/orderItem/0/product/productRelationship/0/product/href', '/productOrder/A-DATA2', relating],
    ['RequiredField', '/productOrderSpecification/@referredType', undefined],
    ['ProviderField', '/id', '1'],
    ['ProviderField', '/state', 'completed'],
    ['ProviderField', '/completionDate', DATE],
    ['ProviderField', '/orderItem/0/state', 'completed'],
    ['ProviderField', '/productOrderCharacteristic/1', orderPairs({ costEstimation: '1.00' })[1]],
  ])('%s at %s is a warning, and strictly a 400', (rule, pointer, value, request = newLine) => {
    // The lines of a fixture share one reference to the visit, and JSON separates them.
    const body = edit(JSON.parse(JSON.stringify(request)), { [pointer]: value });
    const { violations, warnings } = validate('POST productOrder', body, known);
    expect([violations, found(warnings)]).toEqual([[], [[rule, pointer]]]);
    expect(validate('POST productOrder', body, { ...known, strict: true }).violations).toMatchObject([
      { rule, status: 400, assumed: true },
    ]);
  });

  test.each([
    ['/@baseType', 'ProductOrder'],
    ['/relatedParty/0/@referredType', 'Party'],
    ['/relatedParty/1/@baseType', 'Party'],
    ['/orderItem/0/@baseType', 'OrderItem'],
    ['/orderItem/0/id', 1],
    ['/orderItem/0/appointment/@referredType', 'WHAppointment'],
    ['/orderItem/0/product/characteristic/0/@type', 'ProductOrderCharacteristic'],
    ['/productOrderCharacteristic/0/@type', 'ProductCharacteristic'],
  ])('%s may be %j', (pointer, value) => {
    const { violations, warnings } = validate('POST productOrder', edit(newLine, { [pointer]: value }), known);
    expect([violations, warnings]).toEqual([[], []]);
  });

  test.each([
    ['/relatedParty/0/role', 'banana'],
    ['/orderItem/0/product/characteristic/0/@type', 'Banana'],
    ['/orderItem/0/product/productRelationship/0/type', 'TARGETS', relating],
  ])('%s cannot be %j', (pointer, value, request = newLine) => {
    const { violations } = validate('POST productOrder', edit(request, { [pointer]: value }), known);
    expect(violations).toMatchObject([{ status: 400, code: 24, pointer }]);
  });

  test.each([
    ['/orderItem/0/id', line('box', 'add', 'STB', stb, { on: '2' })],
    ['/orderItem/0/@type', { ...line('5', 'delete', 'VOIP_UNICAST'), '@type': 'Banana' }],
  ])('in a patch, %s is checked too', (pointer, sent) => {
    const options = { ...known, current: stored(newLine, 'inprogress') };
    const { violations, warnings } = validate('PATCH productOrder', { orderItem: [sent] }, options);
    expect([violations, found(warnings)]).toEqual([[], [['FieldValue', pointer]]]);
  });

  test.each([
    [{}, []],
    [{ productOrder: ref('ProductOrder', 'O') }, []],
    [{ productOrder: ref('Banana', 'O') }, [['FieldValue', '/productOrder/@referredType']]],
    [{ exitCode: '1' }, [['ProviderField', '/exitCode']]],
  ])('a cancel task with %j', (more, expected) => {
    const task = { '@type': 'CancelProductOrderTask', cancelReasonCode: '3001', description: 'Powód' };
    const body = { ...task, productOrder: ref('WHProductOrderV2', 'O'), ...more };
    expect(found(validate('POST cancelProductOrderTask', body).warnings)).toEqual(expected);
  });
});

describe('in the simulator', () => {
  const offered = (sent) => ({
    ...sent,
    productOffering: ref('ProductOffering', `${sent.product.productSpecification.id}_3B`),
  });

  /** A disconnection of the default link, with each product written as `productOf` says. */
  async function disconnection({ client }, productOf) {
    const orderItem = (await client.products.onLink(LINK)).map((product, index) => ({
      '@type': 'OrderItemV2',
      id: index + 1,
      action: 'delete',
      productOffering: product.productOffering,
      product: productOf(product),
    }));
    return order(orderItem, { productOrderCharacteristic: orderPairs({ deactivationType: '1' }) });
  }

  test.each([
    ['a reference', ({ id, productSpecification }) => ref('Product', id, { productSpecification }), []],
    ['a bare reference', ({ id }) => ref('Product', id), ['ProductReferenceSpecification']],
    ['a bare href', ({ href }) => ({ '@referredType': 'Product', href }), ['ProductReferenceSpecification']],
    ['the inventory shows it', ({ place, ...product }) => product, []],
  ])('a product given as %s is disconnected', async (_, productOf, expected) => {
    const kit = createTestKit();
    const { id } = await kit.client.orders.create(await disconnection(kit, productOf));
    await kit.simulator.advance({ by: 'P10D' });
    expect((await kit.client.orders.get(id)).state).toBe('completed');
    expect((await kit.client.products.get(LINK)).status).toBe('terminated');
    expect([...new Set((await kit.simulator.warnings()).map(({ rule }) => rule))]).toEqual(expected);
  });

  test('a reference to no product is refused, and is undecided with no inventory', async () => {
    const kit = createTestKit();
    const body = await disconnection(kit, ({ id }) => ref('Product', `9${id}`));
    expect((await call(kit, 'POST', ORDERS, body)).status).toBe(422);
    const { violations } = validate('POST productOrder', body, { sender: '4', facts: await kit.simulator.facts() });
    expect(found(violations)).toContainEqual(['ValidateProductSpecification', '/orderItem/0/product/id']);
    expect(validate('POST productOrder', body).undecided).toContainEqual({
      rule: 'ValidateProductSpecification',
      needs: 'facts.products',
    });
  });

  test("numbers are stored as text, quantity is 1 by default, and the operator's costEstimation is dropped", async () => {
    const kit = createTestKit();
    const { client, simulator } = kit;
    const qualified = await client.qualifications.create(
      buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' }),
    );
    const visit = await bookVisit(kit);
    const more = (id) => ({
      appointment: ref('Appointment', Number(visit.id)),
      qualification: ref('WHProductOfferingQualification', qualified.id, { qualificationItemId: id }),
    });
    const orderItem = [
      line(1, 'add', 'ACCESS', { technology: 'FTTH' }, { where: flat(), ...more(1) }),
      line(2, 'add', 'BITSTREAML2', fixtures.slow, { on: 1, quantity: 1, ...more(2) }),
    ].map(offered);
    const request = order(orderItem, { productOrderCharacteristic: orderPairs({ costEstimation: '1.00' }) });
    const { id } = (await call(kit, 'POST', ORDERS, request)).body;
    await simulator.advance({ by: 'PT1M' });
    const faster = { product: { characteristic: pairs({ serviceOption: '1G/300M' }) } };
    // A patch may repeat a relation with a number where the stored one has text.
    await client.orders.patch(id, {
      orderItem: [{ ...orderItem[1], action: 'modify', appointment: undefined, ...faster }],
    });
    const placed = await client.orders.get(id);
    expect(valuesOf(placed.productOrderCharacteristic)).toEqual({ additionalCategory: 'SIMPLE' });
    expect(placed.orderItem).toMatchObject([
      { id: '1', quantity: '1', appointment: { id: visit.id }, qualification: { qualificationItemId: '1' } },
      { id: '2', quantity: '1', orderItemRelationship: [{ id: '1' }] },
    ]);
  });

  test('an assist order may say that the premises are commercial', async () => {
    const { read } = await verified('assist', { characteristics: { commercialUnit: true } });
    expect((await read()).state).toBe('inprogress');
  });

  test('a new visit on one line only is a warning, and reaches every line', async () => {
    const { id, client, simulator, act, read, rebook } = await verified('newLine');
    await act('technicalFailure', { code: '2003' });
    const appointment = ref('Appointment', (await rebook()).id);
    await read();
    const resumed = await client.orders.patch(id, { state: 'inprogress', orderItem: [{ id: '3', appointment }] });
    expect(resumed.orderItem.map((each) => each.appointment)).toEqual([appointment, appointment, appointment]);
    expect(await simulator.warnings()).toMatchObject([
      { rule: 'NewVisitOnEveryLine', hint: expect.stringContaining('1, 2') },
    ]);
  });

  test("the client's answers and changes raise no warning in a strict simulator", async () => {
    const kit = createTestKit({ strict: true });
    const { id, client, act, rebook, wait, read } = await verified('newLine', {}, kit);
    await act('requestEstimate', { cost: '900.00' });
    await client.orders.acceptEstimate(id);
    await client.orders.change(id, { modify: { 2: { serviceOption: '1G/300M' } } });
    await wait('PT1M');
    await act('technicalFailure', { code: '2003' });
    await client.orders.resume(id, { appointmentId: (await rebook()).id });
    await client.orders.cancel(id, { reason: '3001' });
    await wait('PT1M');
    const { state, orderItem } = await read();
    expect([state, valuesOf(orderItem[1].product.characteristic).serviceOption]).toEqual(['cancelled', '1G/300M']);
  });
});

describe("the builders, given another service's qualification", () => {
  const item = (id, specification, product, on) => ({
    id,
    productOffering: { id: `${specification}_3B` },
    product: { productSpecification: { id: specification }, ...product },
    qualificationItemRelationship: on ? [{ id: on, type: 'RELIES_ON' }] : [],
  });
  const qualification = {
    id: '77',
    relatedParty: [{ id: '4', role: 'owner' }],
    productOfferingQualificationItem: [
      item('access', 'ACCESS', {
        characteristic: pairs({ technology: 'FTTH' }),
        place: { '@type': 'TerytAddress', id: flat(), cityName: 'Katowice' },
      }),
      item('bitstream', 'BITSTREAML2', { characteristic: pairs(fixtures.slow) }, 'access'),
      item('4', 'ACCESS_TERMINAL', {}, 'access'),
    ],
  };
  const built = () => buildNewLineOrder({ externalId: 'E', qualification, appointmentId: '5', customer });

  test('a place that is a value becomes a reference', () => {
    expect(built().orderItem[0].product.place).toEqual(ref('TerytAddress', flat(), { role: 'installationAddress' }));
  });

  test('an item whose id is no number gets a numbered line', () => {
    const { violations, warnings } = validate('POST productOrder', built());
    expect([violations, warnings]).toEqual([[], []]);
    expect(built().orderItem).toMatchObject([
      { id: '5', qualification: { qualificationItemId: 'access' } },
      { id: '6', qualification: { qualificationItemId: 'bitstream' }, orderItemRelationship: [{ id: '5' }] },
      { id: '4', orderItemRelationship: [{ id: '5' }] },
    ]);
  });

  test("a change finds such a line by the item's id, and bases an unknown product on the broadband", () => {
    const change = { add: [{ specification: 'MULTICAST' }], modify: { bitstream: { serviceOption: '1G/300M' } } };
    expect(changePatch(stored(built(), 'inprogress'), change).orderItem).toMatchObject([
      { id: '7', action: 'add', orderItemRelationship: [{ id: '6', type: 'RELIES_ON' }] },
      { id: '6', action: 'modify' },
    ]);
  });
});
