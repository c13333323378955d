import { defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { mwdk, saved } from './command.fixtures.ts';

const freshPath = (name = 'world.json') => join(dirname(saved('', 'other')), name);

test('world init writes a short file that gives the default world', async () => {
  const path = freshPath();
  expect(await mwdk('world', 'init', path)).toMatchObject({ code: 0, out: expect.stringContaining(`--world ${path}`) });
  const text = readFileSync(path, 'utf8');
  const world = JSON.parse(text);
  expect(Object.keys(world)).toEqual(['operators', 'buildings', 'lines']);
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(120);
  expect(await createTestKit({ world }).simulator.facts()).toEqual(await createTestKit().simulator.facts());
  expect((await mwdk('world', 'check', path)).out).toContain('is valid. operators: 3, buildings: 7, lines: 4');
});

test('with --full it has every part', async () => {
  const { out } = await mwdk('world', 'init', '-', '--full');
  expect(JSON.parse(out)).toEqual(defaultWorld);
  expect((await mwdk('world', 'check', saved(out))).code).toBe(0);
});

test('it replaces a file only with --force', async () => {
  const path = saved('mine');
  expect(await mwdk('world', 'init', path)).toMatchObject({ code: 2, err: expect.stringContaining('--force') });
  expect(readFileSync(path, 'utf8')).toBe('mine');
  expect((await mwdk('world', 'init', path, '--force')).code).toBe(0);
  expect(readFileSync(path, 'utf8')).toContain('"operators"');
});

test('it says why it cannot write', async () => {
  const { code, err } = await mwdk('world', 'init', freshPath('nowhere/world.json'));
  expect([code, err]).toEqual([2, expect.stringContaining('its folder does not exist')]);
});

test.each([
  ['"slotCapacity": 3', '"slotCapacity": "3"', '/buildings/0/slotCapacity: Expected a whole number'],
  ['"active": true', '"activ": true', '/operators/0/activ: Unknown field'],
  ['"owner": "7"', '"owner": "8"', '/lines/2/owner: The world has no operator "8".'],
])('changing %s to %s is reported with its line and path', async (right, wrong, report) => {
  const text = (await mwdk('world', 'init', '-')).out.replace(right, wrong);
  const line = text.split('\n').findIndex((each) => each.includes(wrong)) + 1;
  const path = saved(text, 'world.json');
  for (const command of [
    ['world', 'check', path],
    ['serve', '--port', '0', '--world', path],
  ]) {
    const { code, err } = await mwdk(...command);
    expect(code).toBe(2);
    expect(err.split('\n').find((each) => each.includes(report))).toContain(`${path}:${line}:`);
  }
});

test('world import adds the lines of several files to a world, and keeps its other parts', async () => {
  const source = createTestKit();
  const line = await source.given.line();
  const [first, ...others] = line.products;
  const base = saved({ buildings: [], unlistedBuilding: { maxSpeed: '300M/50M' } }, 'base.json');
  const path = freshPath();
  const files = [saved(first, 'a.json'), saved(others, 'b.json')];
  const { code, out } = await mwdk('world', 'import', ...files, '--world', base, '--out', path);
  expect([code, out]).toEqual([0, expect.stringContaining('Lines imported: 1.')]);
  const world = JSON.parse(readFileSync(path, 'utf8'));
  expect(Object.keys(world)).toEqual(['operators', 'buildings', 'unlistedBuilding', 'lines']);
  const products = await createTestKit({ world }).client.products.onLink(line.linkId);
  expect(products.map(({ id }) => id)).toEqual(line.products.map(({ id }) => id));
});

test.each([
  [[{ id: '1' }], 'products.json:2:3: /0/productSpecification: Add productSpecification'],
  [[{ id: '1', productSpecification: { id: 'CPE' } }], 'Add the active ACCESS product that "1" relies on'],
  [[], 'There is no active ACCESS product in'],
])('world import refuses %j and says why', async (products, cause) => {
  const result = await mwdk('world', 'import', saved(products, 'products.json'));
  expect(result).toEqual({ code: 2, out: '', err: expect.stringContaining(cause) });
});

test('a misspelt field of a file gets a suggestion', async () => {
  const { err } = await mwdk('world', 'check', saved({ buildings: [{ id: '1#2#3', maxspeed: '1G/300M' }] }));
  expect(err).toContain('/buildings/0/maxspeed: Unknown field. Did you mean "maxSpeed"?');
});
