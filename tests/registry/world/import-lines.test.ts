import { defaultWorld, importLines } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';

const values = (given) => Object.entries(given).map(([name, value]) => ({ name, value }));
const relation = (type, id) => [{ type, product: { id } }];

const access = {
  id: '110',
  status: 'active',
  startDate: '2023-05-04T12:00:00+02:00',
  productSpecification: { id: 'ACCESS' },
  productOffering: { id: 'ACCESS_POPC' },
  place: { id: '0123456#99999#7A#' },
  relatedParty: [{ id: 52, name: 'Sieć Testowa', role: 'owner' }],
  characteristic: values({ technology: 'XGSPON', linkId: '110' }),
  productRelationship: relation('TARGETS', '111'),
};
const broadband = {
  id: '111',
  productSpecification: { id: 'BITSTREAML2' },
  characteristic: values({ serviceOption: '8G/1G', classOfService: 'C3', pduType: 'Ethernet', vlan: 17 }),
};
const router = {
  id: '112',
  productSpecification: { id: 'CPE' },
  characteristic: values({ modelCode: 'ROUTER9', accessTerminal: 'true' }),
  productRelationship: relation('RELIES_ON', '111'),
};

test('a line comes with its building, its owner and its device models, and can be ordered on', async () => {
  const world = importLines([router, broadband, access, { ...router, id: '113', status: 'terminated' }]);
  expect(world.lines.at(-1)).toMatchObject({
    id: '110',
    owner: '52',
    startDate: access.startDate,
    products: [{ id: '112' }, { id: '111', characteristics: { vlan: '17' } }],
  });
  expect(world.buildings.at(-1)).toMatchObject({
    technologies: ['FTTH', 'XGSPON'],
    maxSpeed: '8G/1G',
    offerArea: 'POPC',
  });
  expect(world.operators.at(-1)).toMatchObject({
    name: 'Sieć Testowa',
    deviceModels: [{ specification: 'CPE', modelCode: 'ROUTER9', ontTechnologies: ['XGSPON'] }],
  });
  const { given } = createTestKit({ world });
  const order = await given.order('completed', { operator: '52', process: 'disconnection', linkId: '110' });
  expect(order.state).toBe('completed');
});

test("a simulator's own products make the same world again", async () => {
  const { products } = await createTestKit().simulator.facts();
  const again = await createTestKit({ world: importLines(products) }).simulator.facts();
  expect(again.products).toEqual(products);
  expect([again.operators, again.buildings]).toEqual([defaultWorld.operators, defaultWorld.buildings]);
});

test.each([
  [[access], 'Add the product "111", which "110" targets.'],
  [[router], 'Add the active ACCESS product that "112" relies on'],
  [[router, { ...broadband, productRelationship: relation('RELIES_ON', '112') }], 'that "111" relies on'],
  [[{ ...access, place: undefined }, broadband], 'The ACCESS product "110" has no place.id'],
  [[access, { ...broadband, productSpecification: { id: 'TV' } }], 'The world has no specification "TV".'],
  [[access, 7], '/1: Expected an object'],
])('nothing is dropped in silence (%#)', (products, cause) => expect(() => importLines(products)).toThrow(cause));
