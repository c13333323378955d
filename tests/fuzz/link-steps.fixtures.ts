// Orders, changes, repairs and migrations in odd combinations. None is made by a builder.
import { cancelling, flatOf, line, patchLines, rawOrder, repair } from '../apis/ordering/raw-orders.fixtures.ts';
import { isBroadband, kindOf, linksIn, ownerOf, valuesOf } from './link-oracle.fixtures.ts';

const SPEEDS = ['300M/50M', '600M/100M', '1G/300M', '2G/600M', '8G/1G'];
const SERVICES = ['BITSTREAML2', 'BITSTREAML2', 'DATA2', 'DATA2PLUS', 'IP_UNMANAGED'];
const TECHNOLOGIES = ['FTTH', 'XGSPON'];
const CPES = [
  { modelCode: 'CPESTANDARD' },
  { modelCode: 'CPECOMBO', accessTerminal: 'true' },
  { modelCode: 'CPEFAST', accessTerminal: 'true' },
  { modelCode: 'CPEFAST', accessTerminal: 'false' },
];

const installedLine = (id, flat, technology, serviceOption) => ({
  id,
  owner: '4',
  place: flatOf(flat),
  technology,
  products: [
    { id: `${id}1`, specification: 'DATA2', characteristics: { serviceOption } },
    { id: `${id}2`, specification: 'ACCESS_TERMINAL', characteristics: { serialNumber: `ONT${id}` } },
  ],
});
/** A second link in flat 1, so that one order can change two, and a link that is already fast. */
export const moreLines = [installedLine('5000', 1, 'FTTH', '1G/300M'), installedLine('6000', 6, 'XGSPON', '8G/1G')];

/** The parts that an order for a working link is put together from. `add` takes the arguments of a line, but for its id. */
function partsFor(link, dice, add) {
  const [access] = link;
  const one = (kind) => link.find((each) => kindOf(each) === kind);
  const service = dice.pick(link.filter(isBroadband));
  const [ont, cpe] = [one('ACCESS_TERMINAL'), one('CPE')];
  const drop = (product) => product && add('delete', kindOf(product), {}, { of: product.id });
  const speed = () => ({ serviceOption: dice.pick(SPEEDS) });
  const parts = {
    speed: () => add('modify', kindOf(service), speed(), { of: service.id }),
    technology() {
      const technology = TECHNOLOGIES.find((each) => each !== valuesOf(access).technology);
      add('modify', 'ACCESS', { technology }, { of: access.id });
      dice.pick([parts.speed, parts.speed, parts.addService])();
    },
    swapOnt: () => add('add', 'ACCESS_TERMINAL', {}, { at: access.id, swaps: drop(ont) }),
    upgrade: () => [parts.technology(), parts.swapOnt()],
    addOnt: () => add('add', dice.pick(['ACCESS_TERMINAL', 'POE_INJECTOR']), {}, { at: access.id }),
    dropOnt: () => drop(ont),
    addService: () => add('add', dice.pick(SERVICES), speed(), { at: access.id }),
    swapService: () => [drop(service), parts.addService()],
    swapCpe: () => add('add', 'CPE', dice.pick(CPES), { at: service.id, swaps: drop(cpe) }),
    switchCpe() {
      const wasOnt = cpe && valuesOf(cpe).accessTerminal === 'true';
      if (cpe) add('modify', 'CPE', { accessTerminal: String(!wasOnt) }, { of: cpe.id });
      if (dice.chance(70)) (wasOnt ? parts.swapOnt : parts.dropOnt)();
    },
    addStb: () => add('add', 'STB', { modelCode: 'STBKSTB6077' }, { at: service.id }),
    task: () => add('add', 'ADDITIONALTASK', { taskTypeId: 'MODSIECDOMFTTH' }, { at: service.id }),
    contradiction: () => [parts.speed(), parts.swapService()],
  };
  return service ? parts : {};
}

function lineList() {
  const lines = [];
  return { lines, add: (...details) => lines.push(line(lines.length + 1, ...details)) };
}

async function place({ kit, dice, seen }, what, place, lines, options) {
  const request = await rawOrder(kit, place, lines, options);
  seen(`${what} sent`);
  const { id } = await kit.clientFor(options.operator).orders.create(request, { check: false });
  const act = (type) => kit.simulator.act({ resource: 'productOrder', id, type });
  if (dice.chance(10)) return;
  const { state, additionalState } = await act('verify');
  seen(`${what} ${state}`, `rejected ${additionalState?.code}`);
  if (state === 'inprogress' && dice.chance(35)) await act('complete');
}

const fibreLinks = ({ products }) => linksIn(products).filter((link) => link.some(isBroadband));
const openOrders = ({ orders }) =>
  orders.filter(({ state, orderItem }) => state === 'inprogress' && orderItem.length > 0);

function change(turn) {
  const { dice, facts } = turn;
  const link = dice.pick(fibreLinks(facts));
  if (!link) return undefined;
  const others = fibreLinks(facts).filter((each) => each !== link && ownerOf(each[0]) === ownerOf(link[0]));
  const beside = others.filter(([{ place }]) => place.id === link[0].place.id);
  const second = dice.chance(25) && dice.pick(beside.length > 0 ? beside : others);
  const { lines, add } = lineList();
  const use = (each) => dice.pick(Object.values(partsFor(each, dice, add)))();
  for (let left = dice.pick([1, 1, 2]); left > 0; left--) use(link);
  if (second && dice.chance(60)) partsFor(second, dice, add).speed();
  else if (second) use(second);
  const options = { operator: ownerOf(link[0]), visit: 'impossible' };
  return place(turn, second ? 'two links' : 'change', link[0].place.id, lines, options);
}

function wholeLink(turn, link) {
  const { dice } = turn;
  const { lines, add } = lineList();
  const site = link?.[0].place.id ?? flatOf(1 + dice.below(8));
  const technology = dice.pick(TECHNOLOGIES);
  const access = add('add', 'ACCESS', { technology, ...(link && { linkId: link[0].id }) }, { place: site });
  const serviceOption = dice.pick(technology === 'FTTH' ? SPEEDS.slice(0, 3) : SPEEDS);
  const service = add('add', dice.pick(SERVICES), { serviceOption }, { on: access });
  if (dice.chance(75)) add('add', 'ACCESS_TERMINAL', {}, { on: access });
  if (dice.chance(30)) add('add', 'CPE', dice.pick(CPES), { on: service });
  if (dice.chance(12))
    dice.pick(Object.values(partsFor(link ?? dice.pick(fibreLinks(turn.facts)) ?? [], dice, add)))?.();
  const donor = link && ownerOf(link[0]);
  const options = { operator: donor === '4' ? '7' : '4', donor, visit: dice.pick([true, 'impossible', false, false]) };
  return place(turn, link ? 'migration' : 'new line', site, lines, options);
}

function disconnect(turn) {
  const link = turn.dice.pick(fibreLinks(turn.facts));
  if (!link) return undefined;
  const lines = link.map((product, index) => line(index + 1, 'delete', kindOf(product), {}, { of: product.id }));
  const options = { operator: ownerOf(link[0]), more: { deactivationType: '1' } };
  return place(turn, 'disconnection', link[0].place.id, lines, options);
}

async function patch({ kit, dice, facts, seen }) {
  const order = dice.pick(openOrders(facts));
  if (!order) return;
  const live = order.orderItem.filter(({ state }) => state !== 'cancelled');
  const service = dice.pick(live.filter(({ action, product }) => action !== 'delete' && isBroadband(product)));
  const access = live.find(({ action, product }) => action === 'add' && kindOf(product) === 'ACCESS');
  const named = live.flatMap(({ product }) => [product.id, product.productRelationship?.[0].product.id]);
  const link = fibreLinks(facts).find((each) => each.some(({ id }) => named.includes(id))) ?? [];
  const onService = service ? { on: service.id } : { at: link.find(isBroadband)?.id };
  let id = 1 + Math.max(...order.orderItem.map((each) => Number(each.id)));
  const speed = { serviceOption: dice.pick(SPEEDS) };
  const changes = [
    () => cancelling(service ?? dice.pick(order.orderItem)),
    () => cancelling(dice.pick(order.orderItem)),
    () => service && line(service.id, 'modify', kindOf(service.product), speed),
    () => line(id++, 'add', dice.pick(SERVICES), speed, access ? { on: access.id } : { at: link[0]?.id }),
    () => line(id++, 'add', 'STB', { modelCode: dice.pick(['STBKSTB6077', 'NOSUCH']) }, onService),
    () =>
      line(
        id++,
        'add',
        'REPEATER_WIFI',
        { modelCode: 'REPEATERSTANDARD' },
        { ...onService, area: dice.pick(['3B', 'POPC']) },
      ),
  ];
  const orderItem = Array.from({ length: dice.pick([1, 1, 2]) }, () => dice.pick(changes)()).filter(Boolean);
  await patchLines(kit.clientFor(ownerOf(order)), order.id, orderItem);
  seen('patch accepted');
}

async function repairLink({ kit, dice, facts, seen }) {
  const named = openOrders(facts).flatMap(({ orderItem }) => orderItem.map(({ product }) => product.id));
  const busy = fibreLinks(facts).filter((link) => link.some(({ id }) => named.includes(id)));
  const link = dice.pick(busy.length > 0 && dice.chance(70) ? busy : fibreLinks(facts));
  if (!link) return;
  const cpe = link.find((each) => kindOf(each) === 'CPE');
  const resolution = dice.pick([
    { code: '12002' },
    { code: '12009' },
    { code: '12004', ...(cpe && { devices: [{ id: cpe.id, modelCode: dice.pick(CPES).modelCode }] }) },
    { code: '12015', serviceOption: dice.pick(SPEEDS) },
  ]);
  await repair(kit, link.find(isBroadband).id, resolution, ownerOf(link[0]));
  seen(
    `repair ${resolution.serviceOption ? 'of the speed' : 'of a device'}${busy.includes(link) ? ' under an order' : ''}`,
  );
}

const event =
  (type, input = () => ({})) =>
  async ({ kit, dice, facts, seen }) => {
    const order = dice.pick(openOrders(facts));
    if (!order) return;
    await kit.simulator.act({ resource: 'productOrder', id: order.id, type, ...input(dice, order) });
    seen(type);
  };

const fitting = (dice, { orderItem }) => ({
  ...dice.pick([{}, { specification: 'POE_INJECTOR' }, { specification: 'CPE', characteristics: dice.pick(CPES) }]),
  ...(dice.chance(40) && { replaces: dice.pick(orderItem).id }),
});

/** Each with its weight. */
export const linkSteps = {
  change: [10, change],
  migration: [3, (turn) => wholeLink(turn, turn.dice.pick(fibreLinks(turn.facts)))],
  newLine: [2, (turn) => wholeLink(turn)],
  disconnection: [1, disconnect],
  patch: [8, patch],
  repair: [4, repairLink],
  complete: [6, event('complete')],
  fitDevice: [3, event('fitDevice', fitting)],
  failAmendment: [1, event('failAmendment')],
  wait: [2, ({ kit }) => kit.simulator.advance({ by: 'PT1M' })],
};
