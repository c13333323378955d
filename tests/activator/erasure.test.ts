import { createManualClock, createMemoryStore } from 'mwdk/memory';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { scratchFile } from '../scratch.fixtures.ts';
import { copyOfSample, fileStore } from '../storage/stores.fixtures.ts';
import { never } from '../waiting.fixtures.ts';
import { numbered, operator, serviceOrder, until } from './activator.fixtures.ts';

const named = () => ({ ...serviceOrder('A'), relatedParty: [{ role: 'customer', name: 'Anna Kowalska' }] });
const finished = (store) =>
  until(async () => expect(await store.read((reader) => reader.count('activator:4:order', 'unfinished'))).toBe(0));

test('a finished order keeps no name, and its repeat is still told from another order', async () => {
  const path = scratchFile();
  const store = await fileStore(path);
  const end = operator({ store });
  await end.post(named());
  await finished(store);
  await store.purge();
  expect(readFileSync(path, 'utf8')).not.toMatch('Kowalska');
  expect(JSON.stringify(end.devices[0].serviceOrder)).toMatch('Kowalska');
  const reordered = Object.fromEntries(Object.entries(named()).reverse());
  expect([(await end.post(reordered)).status, (await end.post(serviceOrder('A'))).status]).toEqual([202, 400]);
  const [first, second] = await end.results(2);
  expect(second).toEqual(first);
});

test.each([{ externalId: 'A' }, { crossRef: 'ORDER-9' }, { productId: 'BSA-1' }])(
  'forget(%j) leaves nothing in the file',
  async (selector) => {
    const path = scratchFile();
    const store = await fileStore(path);
    const end = operator({ store });
    await end.post(named());
    await finished(store);
    expect(await end.forget({ [Object.keys(selector)[0]]: 'other' })).toEqual({ forgotten: 0, unfinished: 0 });
    expect(await end.forget(selector)).toEqual({ forgotten: 1, unfinished: 0 });
    expect(readFileSync(path, 'utf8')).toBe('mwdk-state 1 0\n');
  },
);

test.each([['A'], [{}], [{ id: 'A' }], [{ crossRef: 9 }], [{ crossRef: 'A', productId: 'B' }]])(
  'forget(%j) is refused',
  (selector) => expect(operator().forget(selector)).rejects.toThrow('needs one of'),
);

test('prune keeps later orders, unfinished ones, and a device that a later order swapped', async () => {
  const clock = createManualClock('2026-12-01T09:00:00Z');
  const end = operator({ clock, activate: ({ serialNumber }) => (serialNumber === 'S-2' ? never() : undefined) });
  const { id } = (await end.post(numbered(1))).body.orderItem[0].service;
  await end.post(numbered(2));
  await end.results(1);
  clock.advance('PT1M');
  await end.post(serviceOrder('B', { action: 'modify', id, serialNumber: 'S-3' }));
  await end.results(2);
  expect(await end.prune('2026-12-01T09:00:30Z')).toEqual({ forgotten: 1, unfinished: 1 });
  await end.post(serviceOrder('C', { action: 'modify', id, serialNumber: 'S-4' }));
  await end.results(3);
  expect(end.devices.at(-1).replaces.serialNumber).toBe('S-3');
});

test('prune makes up for the purge of a forget that failed', async () => {
  const store = { ...createMemoryStore(), purge: vi.fn(async () => undefined) };
  const end = operator({ store });
  await end.post(named());
  await finished(store);
  await end.prune('2000-01-01T00:00:00Z');
  store.purge.mockRejectedValueOnce(new Error('disk full'));
  await expect(end.forget({ externalId: 'A' })).rejects.toThrow('disk full');
  store.purge.mockClear();
  await end.prune('2000-01-01T00:00:00Z');
  await end.prune('2000-01-01T00:00:00Z');
  expect(store.purge).toHaveBeenCalledTimes(1);
});

test('prune finds the orders of format 1, which have no index', async () => {
  const path = copyOfSample('format-1.mirror.state');
  expect(readFileSync(path, 'utf8')).toMatch('/activator:4:service');
  const end = operator({ store: await fileStore(path) });
  expect(await end.prune('2100-01-01T00:00:00Z')).toEqual({ forgotten: 1, unfinished: 0 });
  expect(readFileSync(path, 'utf8')).not.toMatch('/activator:');
});
