// Valid orders of every process, with their facts. They are written from the field tables, without the builders.
import { builtInCatalog, defaultWorld, factsOf } from 'mwdk';
import { edit, NOW } from '../../../base/rulebook/rule-case.fixtures.ts';
import { slotAt } from '../../../registry/world/default-world.fixtures.ts';
import { documentFact } from '../../document/document.fixtures.ts';

export const ref = (type, id, more = {}) => ({ '@referredType': type, id, ...more });
export const pairs = (values, type = 'ProductCharacteristic') =>
  Object.entries(values).map(([name, value]) => ({ '@type': type, name, value }));
export const orderPairs = (values) => pairs({ additionalCategory: 'SIMPLE', ...values }, 'ProductOrderCharacteristic');
export const visit = ref('Appointment', 'V');
export const toLine = (id, type = 'RELIES_ON') => ({ '@type': 'OrderItemRelationship', id, type });
export const toProduct = (id) => ({ '@type': 'ProductRelationship', type: 'RELIES_ON', product: ref('Product', id) });
export const named = (...ids) => ids.map((id) => ref('Document', id));

const PLACE = '937474#11937#127#1';
export const place = (id = PLACE) => ref('TerytAddress', id, { role: 'installationAddress' });

/** `on` is a line that it relies on, `at` an installed product that it relies on, and `of` the product that it changes. */
export const line = (id, action, specification, values, { on, at, of, replaces = [], where, ...more } = {}) => ({
  '@type': 'OrderItemV2',
  id,
  action,
  productOffering: ref('ProductOffering', `${specification}_FERC`),
  qualification: ref('WHProductOfferingQualification', 'Q', { qualificationItemId: id }),
  product: {
    '@type': 'Product',
    productSpecification: ref('ProductSpecification', specification),
    characteristic: pairs(values ?? {}),
    ...(of && { id: of }),
    ...(at && { productRelationship: [toProduct(at)] }),
    ...(where && { place: place(where) }),
  },
  orderItemRelationship: [...(on ? [toLine(on)] : []), ...replaces.map((old) => toLine(old, 'IS_TARGETED'))],
  ...more,
});

export const order = (orderItem, more = {}) => ({
  '@type': 'WHProductOrderV2',
  category: 'WHOLESALE',
  externalId: 'E',
  productOrderSpecification: ref('ProductOrderSpecification', 'FTTHORD_005'),
  productOrderCharacteristic: orderPairs(),
  relatedParty: [
    ref('Organization', '4', { role: 'owner' }),
    { '@type': 'Person', role: 'customer', name: 'Klient Testowy', number: '1' },
  ],
  orderItem,
  ...(!orderItem.some(({ appointment }) => appointment) && { requestedCompletionDate: '2026-12-29T10:00:00+01:00' }),
  ...more,
});

const installed = (id, owner, flat, products) => ({
  id,
  owner,
  place: `937474#11937#127#${flat}`,
  technology: 'FTTH',
  products: Object.entries(products).map(([specification, characteristics]) => ({
    id: `${id}-${specification}`,
    specification,
    characteristics,
  })),
});
export const slow = { serviceOption: '300M/50M' };
export const standard = { modelCode: 'CPESTANDARD' };
export const ontCpe = { modelCode: 'CPECOMBO', accessTerminal: 'true' };
export const stb = { modelCode: 'STBKSTB6077' };
export const sim = { modelCode: 'SIMSTANDARD' };
export const task = { taskTypeId: 'INSTALZAKFTTH' };

/** A product's id joins the ids of its link and its specification: `A-CPE`. */
const world = {
  ...defaultWorld,
  lines: [
    installed('A', '4', 11, {
      DATA2: { ...slow, vlan: '11' },
      ACCESS_TERMINAL: {},
      CPE: { ...standard, serialNumber: 'S1' },
      VOIP_UNICAST: {},
      STB: stb,
    }),
    installed('B', '4', 12, { DATA2: slow, CPE: ontCpe }),
    installed('C', '7', 13, { DATA2: slow, ACCESS_TERMINAL: {} }),
    installed('D', '4', 14, { IP_UNMANAGED: slow, ACCESS_TERMINAL: {} }),
  ],
};

export const booked = (id, more = {}) => ({
  id,
  status: 'confirmed',
  place: place(),
  relatedParty: [ref('Organization', '4', { role: 'owner' })],
  validFor: slotAt('2026-12-28'),
  relatedEntity: [],
  ...more,
});

export const facts = {
  ...factsOf(world),
  appointments: [booked('V'), booked('W')],
  orders: [],
  qualifications: [],
  documents: ['PZO', 'POT', 'UMO'].map((type) => documentFact(type, { type })),
};
export const known = { now: NOW, sender: '4', facts };

/** Options in which one installed product, or one specification of the catalog, is edited. */
export const withProduct = (id, changes) => ({
  facts: { products: facts.products.map((each) => (each.id === id ? edit(each, changes) : each)) },
});
export const withSpecification = (id, changes) => ({
  facts: {
    catalog: {
      ...builtInCatalog,
      specifications: builtInCatalog.specifications.map((each) => (each.id === id ? edit(each, changes) : each)),
    },
  },
});

const visited = { appointment: visit };
const documents = named('PZO');

/** An order with a line of each product type. */
export const newLine = order(
  [
    line('1', 'add', 'ACCESS', { technology: 'FTTH' }, { where: PLACE, ...visited }),
    line('2', 'add', 'DATA2', { ...slow, remoteId: 'R-1', customerVlan: '1000' }, { on: '1', ...visited }),
    line('3', 'add', 'ACCESS_TERMINAL', {}, { on: '1', ...visited }),
    line('4', 'add', 'CPE', standard, { on: '2', ...visited }),
    line('5', 'add', 'VOIP_UNICAST', { classOfService: 'CRT' }, { on: '2', ...visited }),
    line('6', 'add', 'ADDITIONALTASK', task, { on: '2', ...visited }),
    line('7', 'add', 'SIM', sim, { on: '2', ...visited }),
  ],
  { documents },
);

export const selfInstallation = order(
  [
    line('1', 'add', 'ACCESS', { technology: 'FTTH' }, { where: PLACE }),
    line('2', 'add', 'BITSTREAML2', slow, { on: '1' }),
    line('3', 'add', 'CPE', { ...ontCpe, deliveryType: 'NONE', equipmentNetId: 'MWDK0000ABCD' }, { on: '2' }),
  ],
  { documents },
);

export const migration = edit(
  order([
    line('1', 'add', 'ACCESS', { technology: 'FTTH', linkId: 'C' }, { where: '937474#11937#127#13' }),
    line('2', 'add', 'BITSTREAML2', slow, { on: '1' }),
    line('3', 'add', 'ACCESS_TERMINAL', {}, { on: '1' }),
  ]),
  {
    '/productOrderCharacteristic': orderPairs({ additionalCategory: 'OWNER_CHANGE' }),
    '/relatedParty/-': ref('Organization', '7', { role: 'donor', name: 'Operator 7' }),
  },
);

export const speedChange = order([
  line('1', 'modify', 'DATA2', { serviceOption: '1G/300M', classOfService: 'C3', vlan: '11' }, { of: 'A-DATA2' }),
]);

export const technologyChange = order([
  line('1', 'modify', 'ACCESS', { technology: 'XGSPON', linkId: 'A' }, { of: 'A', ...visited }),
  line('2', 'modify', 'DATA2', { serviceOption: '8G/1G' }, { of: 'A-DATA2' }),
  line('3', 'delete', 'ACCESS_TERMINAL', {}, { of: 'A-ACCESS_TERMINAL', ...visited }),
  line('4', 'add', 'ACCESS_TERMINAL', {}, { on: '1', replaces: ['3'], ...visited }),
]);

export const broadbandSwap = order([
  line('1', 'delete', 'DATA2', {}, { of: 'A-DATA2' }),
  line('2', 'add', 'DATA2PLUS', slow, { at: 'A' }),
  line('3', 'delete', 'VOIP_UNICAST', {}, { of: 'A-VOIP_UNICAST' }),
]);

export const voiceAdded = order([line('1', 'add', 'VOIP_UNICAST', {}, { at: 'B-DATA2' })]);

export const assist = order(
  [
    line('1', 'add', 'STB', stb, { at: 'A-DATA2', ...visited }),
    line('2', 'add', 'ADDITIONALTASK', task, { at: 'A-DATA2', ...visited }),
  ],
  { documents },
);

export const taskAlone = order([line('1', 'add', 'ADDITIONALTASK', task, { at: 'A-DATA2', ...visited })], {
  documents: named('POT'),
});

/** Replaces an ONT and a CPE with one CPE that acts as the ONT. */
export const swapToCombo = order(
  [
    line('1', 'delete', 'CPE', { ...standard, serialNumber: 'S1' }, { of: 'A-CPE', at: 'A-DATA2', ...visited }),
    line('2', 'add', 'CPE', ontCpe, { at: 'A-DATA2', replaces: ['1', '3'], ...visited }),
    line('3', 'delete', 'ACCESS_TERMINAL', {}, { of: 'A-ACCESS_TERMINAL', ...visited }),
    line('4', 'add', 'ADDITIONALTASK', task, { at: 'A-DATA2', ...visited }),
  ],
  { documents },
);

/** A CPE stops acting as the ONT, and a separate ONT is added. */
export const swapFromCombo = order(
  [
    line('1', 'modify', 'CPE', { accessTerminal: 'false', deliveryType: 'NONE' }, { of: 'B-CPE' }),
    line('2', 'add', 'ACCESS_TERMINAL', {}, { at: 'B', ...visited }),
  ],
  { productOrderCharacteristic: orderPairs({ commercialUnit: 'false' }) },
);

export const disconnection = order(
  ['ACCESS', 'DATA2', 'ACCESS_TERMINAL', 'CPE', 'VOIP_UNICAST', 'STB'].map((specification, index) =>
    line(
      String(index + 1),
      'delete',
      specification,
      {},
      { of: index === 0 ? 'A' : `A-${specification}`, qualification: undefined },
    ),
  ),
  { productOrderCharacteristic: orderPairs({ deactivationType: '1' }) },
);

export const stored = (request, state, more = {}) => ({
  ...request,
  id: 'O',
  href: '/productOrderManagement/v2/productOrder/O',
  orderDate: '2026-12-21T10:00:00+01:00',
  state,
  orderItem: request.orderItem.map((each) => ({ ...each, state })),
  ...more,
});
