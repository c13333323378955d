// What an order, a change of one, or a repair leaves on a link.
import { validate } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { BROADBAND, CPE, FOREIGN_LINK, LINK, ONT } from '../../journey.fixtures.ts';
import { ATTRIBUTE, COMBO_LINK, linesOf, specificationsOf, valuesOf } from './orders.fixtures.ts';
import { cancelling, flatOf, line, patchLines, POLICY, rawKit, rawOrder, repair } from './raw-orders.fixtures.ts';

const [DATA2, COMBO] = ['200000000201', '200000000202'];
const speed = (serviceOption, id = 2) => line(id, 'modify', 'BITSTREAML2', { serviceOption }, { of: BROADBAND });
const technology = (value) => line(1, 'modify', 'ACCESS', { technology: value }, { of: LINK });
const newOnt = (old = ONT) => [
  line(3, 'delete', 'ACCESS_TERMINAL', {}, { of: old }),
  line(4, 'add', 'ACCESS_TERMINAL', {}, { at: LINK, swaps: 3 }),
];
const upgrade = [technology('XGSPON'), speed('8G/1G'), ...newOnt()];
const wholeLine = (access, serviceOption = '300M/50M', place = flatOf(3)) => [
  line(1, 'add', 'ACCESS', access, { place }),
  line(2, 'add', 'BITSTREAML2', { serviceOption }, { on: 1 }),
  line(3, 'add', 'ACCESS_TERMINAL', {}, { on: 1 }),
];
const newLine = wholeLine({ technology: 'FTTH' }, '300M/50M', flatOf(9));
const task = line(1, 'add', 'ADDITIONALTASK', { taskTypeId: 'MODSIECDOMFTTH' }, { at: BROADBAND });
const stb = (id, where, modelCode = 'STBKSTB6077') => line(id, 'add', 'STB', { modelCode }, where);

/** Places an order and has it verified. `validate` must foresee the result. */
async function placed(kit, flat, lines, options = {}) {
  const { simulator } = kit;
  const { operator = '4' } = options;
  const client = kit.clientFor(operator);
  const request = await rawOrder(kit, flatOf(flat), lines, options);
  const known = async () => ({
    facts: await simulator.facts(),
    now: await simulator.now(),
    sender: operator,
    policy: POLICY,
    strict: options.strict,
  });
  const verdict = validate('POST productOrder', request, await known());
  const { id } = await client.orders.create(request, { check: false });
  const act = (type, input) => simulator.act({ resource: 'productOrder', id, type, ...input });
  const order = await act('verify');
  expect(order.additionalState?.code).toBe(verdict.rejections[0]?.code.toString());
  const patch = (...orderItem) => patchLines(client, id, orderItem);
  return { id, order, act, patch, known, verdict, read: () => client.orders.get(id) };
}

async function completed(...details) {
  const order = await (await placed(...details)).act('complete');
  expect(order.state).toBe('completed');
  return order;
}

const onLink = async (kit, link = LINK) => specificationsOf(await kit.client.products.onLink(link));
const valueOn = async (kit, id, name) => valuesOf((await kit.client.products.get(id)).characteristic)[name];
const slowOnt = { status: 422, message: expect.stringContaining('Urządzenie ONT nie wspiera') };

describe('what an ONT can carry stays with it', () => {
  const fast = wholeLine({ technology: 'XGSPON', linkId: FOREIGN_LINK }, '8G/1G');

  test('a migration with no visit keeps an ONT that cannot carry 8G', async () => {
    await expect(placed(rawKit(), 3, fast, { donor: '7' })).rejects.toMatchObject(slowOnt);
  });

  test.each([false, true])('so does a migration that orders no ONT (visit: %s)', async (visit) => {
    await expect(placed(rawKit(), 3, fast.slice(0, 2), { donor: '7', visit })).rejects.toMatchObject(slowOnt);
  });

  test('an ONT that a migration did not order raises no warning, and limits the link until it is replaced', async () => {
    const kit = rawKit({ strict: true });
    const lines = wholeLine({ technology: 'XGSPON', linkId: FOREIGN_LINK }).slice(0, 2);
    const { orderItem } = await completed(kit, 3, lines, { donor: '7', strict: true });
    const [access, broadband] = orderItem.map(({ product }) => product.id);
    expect(await kit.client.products.get(access)).not.toHaveProperty('ontTechnology');
    const faster = line(1, 'modify', 'BITSTREAML2', { serviceOption: '8G/1G' }, { of: broadband });
    await expect(placed(kit, 3, [faster])).rejects.toMatchObject(slowOnt);
    await completed(kit, 3, [faster, line(2, 'add', 'ACCESS_TERMINAL', {}, { at: access })], { visit: true });
  });

  test("a migration that orders no ONT is warned if the donor's CPE was the ONT", async () => {
    const lines = wholeLine({ technology: 'FTTH', linkId: COMBO_LINK }, '300M/50M', flatOf(2)).slice(0, 2);
    const { verdict } = await placed(rawKit(), 2, lines, { operator: '7', donor: '4' });
    expect(verdict.warnings).toMatchObject([{ rule: 'LinkKeepsOnt' }]);
  });

  test.each([true, 'impossible'])('a technician brings a new one (visit: %s)', async (visit) => {
    const { orderItem } = await completed(rawKit(), 3, fast, { donor: '7', visit });
    const { serialNumber } = valuesOf(orderItem[2].product.characteristic);
    expect(serialNumber).toMatch(/\w/);
    expect(serialNumber).not.toBe('ONT000000301');
  });

  test('through a migration to another technology', async () => {
    const kit = rawKit();
    const { orderItem } = await completed(kit, 3, wholeLine({ technology: 'XGSPON', linkId: FOREIGN_LINK }), {
      donor: '7',
    });
    const faster = line(1, 'modify', 'BITSTREAML2', { serviceOption: '8G/1G' }, { of: orderItem[1].product.id });
    await expect(placed(kit, 3, [faster])).rejects.toMatchObject(slowOnt);
    expect(await kit.client.products.get(orderItem[2].product.id)).not.toHaveProperty('ontTechnology');
  });

  test('through a change of technology, and a repair', async () => {
    const kit = rawKit();
    await completed(kit, 1, [technology('XGSPON'), speed('1G/300M')]);
    await expect(placed(kit, 1, [speed('8G/1G')])).rejects.toMatchObject(slowOnt);
    await expect(repair(kit, BROADBAND, { code: '12015', serviceOption: '8G/1G' })).rejects.toMatchObject({
      status: 400,
    });
    await repair(kit, BROADBAND, { code: '12002' });
    await expect(placed(kit, 1, [speed('8G/1G')])).rejects.toMatchObject(slowOnt);
    expect(JSON.stringify(await kit.simulator.notifications())).not.toMatch(/ontTechnology|replacedBy/);
  });

  test('an XGSPON ONT needs no swap when its link returns to XGSPON', async () => {
    const kit = rawKit();
    await completed(kit, 1, upgrade, { visit: true });
    await completed(kit, 1, [technology('FTTH'), speed('1G/300M')]);
    await completed(kit, 1, [technology('XGSPON'), speed('8G/1G')]);
  });
});

describe('formal verification', () => {
  const other = line(3, 'modify', 'DATA2', { serviceOption: '300M/50M' }, { of: DATA2 });

  test('rejects an order for two links with the qualification of one', async () => {
    const { order } = await placed(rawKit(), 1, [speed('1G/300M'), other]);
    expect([order.state, order.additionalState.code]).toEqual(['rejected', '1028']);
  });

  test.each([
    [
      'modifies and deletes one product',
      [
        speed('1G/300M'),
        line(3, 'delete', 'BITSTREAML2', {}, { of: BROADBAND }),
        line(4, 'add', 'DATA2', { serviceOption: '1G/300M' }, { at: LINK }),
      ],
      'both modified and removed',
    ],
    ['adds a second ONT', [line(1, 'add', 'ACCESS_TERMINAL', {}, { at: LINK })], '2 ONTs'],
    [
      'makes a plain CPE the ONT',
      [
        line(1, 'modify', 'CPE', { accessTerminal: 'true' }, { of: CPE }),
        line(2, 'delete', 'ACCESS_TERMINAL', {}, { of: ONT }),
      ],
      'cannot act as the ONT',
    ],
  ])('rejects an order that %s', async (_, lines, reason) => {
    const { order } = await placed(rawKit(), 1, lines, { visit: 'impossible' });
    expect(order.additionalState).toMatchObject({ code: '1016', description: expect.stringContaining(reason) });
  });

  const second = [line(1, 'add', 'BITSTREAML2', { serviceOption: '300M/50M' }, { at: LINK })];

  test('warns of a second BITSTREAML2, and strictly rejects it', async () => {
    const kit = rawKit();
    const { order, verdict } = await placed(kit, 1, second);
    expect(order.state).toBe('inprogress');
    for (const warnings of [verdict.warnings, await kit.simulator.warnings()])
      expect(warnings).toContainEqual(expect.objectContaining({ rule: 'OneOfEachOnLink', pointer: '/orderItem/0' }));
    expect((await placed(rawKit({ strict: true }), 1, second, { strict: true })).order.additionalState.code).toBe(
      '1016',
    );
  });

  test("a new line that states a linkId does not hold up that link's owner", async () => {
    const kit = rawKit();
    await placed(kit, 9, wholeLine({ technology: 'FTTH', linkId: LINK }, '300M/50M', flatOf(9)), {
      operator: '7',
      visit: true,
    });
    expect((await placed(kit, 1, [speed('1G/300M')])).order.state).toBe('inprogress');
  });
});

describe('a change to an order in progress', () => {
  const unmanaged = line(2, 'add', 'IP_UNMANAGED', { serviceOption: '300M/50M' }, { at: LINK });
  const withCpe = [...newLine, line(4, 'add', 'CPE', { modelCode: 'CPESTANDARD' }, { on: 2 })];

  test.each([
    ['adds an unknown model', 9, withCpe, stb(5, { on: 2 }, 'NOSUCH'), 'ValidateProductOa'],
    ["adds another area's offering", 9, withCpe, stb(5, { on: 2, area: 'POPC' }), 'NWF1014'],
    ['adds an STB with no CPE', 9, newLine, stb(5, { on: 2 }), 'NWF1008'],
    ["deletes a new line's only broadband", 9, newLine, cancelling(newLine[1]), 'no broadband'],
    ['adds IP_UNMANAGED to an assist order', 1, [task], unmanaged, 'must be registered'],
    [
      'takes the speed out of a change of technology',
      1,
      upgrade,
      cancelling(upgrade[1]),
      'ValidateTechnologyModification',
    ],
  ])('fails if it %s', async (_, flat, lines, change, reason) => {
    const kit = rawKit();
    const { order, patch, read, known } = await placed(kit, flat, lines, { visit: true });
    const { rejections } = validate(
      'PATCH productOrder',
      { orderItem: [change] },
      { ...(await known()), current: order },
    );
    expect(rejections).toMatchObject([{ hint: expect.stringContaining(reason) }]);
    expect(linesOf(await patch(change))).not.toEqual(linesOf(order));
    await kit.simulator.advance({ by: 'PT30S' });
    const { body } = (await kit.simulator.notifications('4')).findLast(({ resource }) => resource === 'productOrder');
    expect([body.eventType, body.event.whProductOrderV2.orderItem]).toEqual([ATTRIBUTE, order.orderItem]);
    expect((await read()).note).toMatchObject([{ author: 'OPL', text: expect.stringContaining(reason) }]);
  });

  test.each([
    ['complete', {}],
    ['technicalFailure', { code: '2003' }],
    ['requestEstimate', { cost: '10' }],
    ['fitDevice', { specification: 'POE_INJECTOR' }],
  ])('is undone before %s, with a change that followed it', async (event, input) => {
    const kit = rawKit();
    const { id, patch, act } = await placed(kit, 9, newLine, { visit: true });
    await patch(cancelling(newLine[1]));
    await kit.client.orders.change(id, { description: 'Later' });
    const { orderItem, state, description } = await act(event, input);
    expect([orderItem[1].state, description]).toEqual([state, undefined]);
  });

  test('may replace the broadband product that a CPE relies on, in two steps', async () => {
    const kit = rawKit();
    const { patch, act } = await placed(kit, 9, withCpe, { visit: true });
    await patch(cancelling(newLine[1]));
    await patch(line(5, 'add', 'DATA2', { serviceOption: '300M/50M' }, { on: 1 }));
    await kit.simulator.advance({ by: 'PT1M' });
    const { orderItem } = await act('complete');
    expect((await onLink(kit, orderItem[0].product.id)).sort()).toEqual(['ACCESS', 'ACCESS_TERMINAL', 'CPE', 'DATA2']);
  });
});

describe('between verification and completion', () => {
  test('a repair swaps the ONT, and the order takes out its replacement', async () => {
    const kit = rawKit();
    const { act } = await placed(kit, 1, upgrade, { visit: true });
    await repair(kit, BROADBAND, { code: '12002' });
    const { state, orderItem } = await act('complete');
    const onts = (await kit.client.products.onLink(LINK)).filter(
      (each) => each.productSpecification.id === 'ACCESS_TERMINAL',
    );
    expect([state, onts.map(({ id }) => id)]).toEqual(['completed', [orderItem[3].product.id]]);
  });

  test('a repair swaps a CPE, and the order modifies its replacement', async () => {
    const kit = rawKit();
    const lines = [
      line(1, 'modify', 'CPE', { accessTerminal: 'false' }, { of: COMBO }),
      line(2, 'add', 'ACCESS_TERMINAL', {}, { at: COMBO_LINK }),
    ];
    const { act } = await placed(kit, 2, lines, { visit: true });
    await repair(kit, DATA2, { code: '12004' });
    const { id } = (await act('complete')).orderItem[0].product;
    expect([id === COMBO, await valueOn(kit, id, 'accessTerminal')]).toEqual([false, 'false']);
  });

  test('a repair cannot put a plain CPE in place of one that is the ONT', async () => {
    const devices = [{ id: COMBO, modelCode: 'CPESTANDARD' }];
    await expect(repair(rawKit(), DATA2, { code: '12004', devices })).rejects.toMatchObject({ status: 409 });
  });

  test('an order whose product has gone fails, and says why', async () => {
    const kit = rawKit();
    const { act } = await placed(kit, 1, [speed('1G/300M')]);
    await kit.simulator.act({ resource: 'product', id: BROADBAND, type: 'remove' });
    expect(await act('complete')).toMatchObject({
      state: 'failed',
      note: [{ text: expect.stringContaining(BROADBAND) }],
    });
  });

  test('a technician cannot fit a CPE that would be a second ONT', async () => {
    const { act } = await placed(rawKit(), 9, newLine, { visit: true });
    const characteristics = { modelCode: 'CPECOMBO', accessTerminal: 'true' };
    await expect(act('fitDevice', { specification: 'CPE', characteristics })).rejects.toMatchObject({ status: 409 });
  });

  test.each([
    [{ strict: true }, 409],
    [{ policy: { rules: { OneOfEachOnLink: 'error' } } }, 409],
    [{}, 'inprogress'],
  ])('a technician who fits a second injector, with %j, gets %s', async (options, expected) => {
    const { act } = await placed(rawKit(options), 9, newLine, { visit: true });
    const fit = () => act('fitDevice', { specification: 'POE_INJECTOR' });
    await fit();
    const { status, state } = await fit().catch((error) => error);
    expect(status ?? state).toBe(expected);
  });
});

test('a link whose new IP_UNMANAGED is never registered has no broadband, and can get it again', async () => {
  const kit = rawKit();
  const swap = [
    line(1, 'delete', 'BITSTREAML2', {}, { of: BROADBAND }),
    line(2, 'add', 'IP_UNMANAGED', { serviceOption: '300M/50M' }, { at: LINK }),
  ];
  const { read } = await placed(kit, 1, swap);
  await kit.simulator.advance({ by: 'P30D' });
  expect([(await read()).additionalState.code, await onLink(kit)]).toEqual(['4003', ['ACCESS', 'ACCESS_TERMINAL']]);
  await completed(kit, 1, [line(1, 'add', 'BITSTREAML2', { serviceOption: '300M/50M' }, { at: LINK })]);
  expect(await onLink(kit)).toContain('BITSTREAML2');
});

describe('ids', () => {
  test('the lines of an order in progress have the ids that their products get', async () => {
    const { order, act } = await placed(rawKit(), 9, newLine, { visit: true });
    const idsOf = ({ orderItem }) => orderItem.map(({ product }) => product.id);
    expect(new Set(idsOf(order).filter(Boolean)).size).toBe(3);
    expect(idsOf(await act('complete'))).toEqual(idsOf(order));
  });

  test('a patch may send such a line back as it was read', async () => {
    const { order, patch } = await placed(rawKit(), 9, newLine, { visit: true });
    const changed = line(
      2,
      'modify',
      'BITSTREAML2',
      { serviceOption: '1G/300M' },
      { of: order.orderItem[1].product.id },
    );
    expect(valuesOf((await patch(changed)).orderItem[1].product.characteristic).serviceOption).toBe('1G/300M');
  });

  test('a patch may add a line that relies on such an id', async () => {
    const kit = rawKit({ strict: true });
    const { order, patch, act } = await placed(kit, 9, newLine, { visit: true });
    const [access, broadband] = order.orderItem.map(({ product }) => product.id);
    const repeater = (at) => line(4, 'add', 'REPEATER_WIFI', { modelCode: 'REPEATERSTANDARD' }, { at });
    await expect(patch(repeater(access))).rejects.toMatchObject({ status: 422 });
    await patch(repeater(broadband));
    const added = await kit.client.products.get((await act('complete')).orderItem[3].product.id);
    expect(added.productRelationship).toMatchObject([{ type: 'RELIES_ON', product: { id: broadband } }]);
  });

  test("a donor's lines keep their ids when the recipient adds one", async () => {
    const kit = rawKit();
    const { id, patch, act } = await placed(kit, 3, wholeLine({ technology: 'FTTH', linkId: FOREIGN_LINK }), {
      donor: '7',
      visit: true,
    });
    const seen = async () =>
      (await kit.clientFor('7').orders.get(id)).orderItem.map((each) => [each.id, each.product.id]);
    const before = await seen();
    await patch(line(4, 'add', 'REPEATER_WIFI', { modelCode: 'REPEATERSTANDARD' }, { on: 2 }));
    expect((await act('complete')).orderItem).toHaveLength(4);
    expect(await seen()).toEqual(before);
  });
});
