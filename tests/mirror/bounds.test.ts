import { mergePatches } from '@mwdk/core/src/base/wire/merge-patch.ts';
import { mergeImage } from '@mwdk/core/src/mirror/images.ts';
import { kindNamed } from '@mwdk/core/src/mirror/kinds.ts';
import { profileNamed } from '@mwdk/core/src/registry/profile/profiles.ts';
import fc from 'fast-check';
import { mergePatch } from 'mwdk';
import { expect, test } from 'vitest';
import { orderLine } from '../journey.fixtures.ts';
import { backend, connected, orderChange } from './backend.fixtures.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const lines = (length) => times(length, (id) => ({ id: String(id) }));

test.each([
  ['order lines', { orderItem: lines(4001) }, '4000 entries'],
  ['an unknown list', { extra: { deep: lines(4001) } }, '4000 entries'],
  ['lists of lists', { extra: times(500, () => times(500, () => 0)) }, '200000 values'],
  ['fields', Object.fromEntries(times(2000, (index) => [`x${index}`, 0])), '2000 field names'],
])('a notification with too many of them is refused, and nothing is stored: %s', async (_what, change, limit) => {
  const { post, mirror, problems } = backend();
  const response = await post(orderChange(change));
  expect([response.status, (await response.json()).code]).toEqual([400, 24]);
  expect(problems).toMatchObject([{ type: 'refused', message: expect.stringContaining(limit) }]);
  expect([await mirror.events(), await mirror.list('productOrder')]).toEqual([[], []]);
});

test('a list at the limit is merged', async () => {
  const { post, mirror } = backend();
  await post(orderChange({ orderItem: lines(4000) }));
  await post(orderChange({ orderItem: [{ id: '3999', action: 'add' }] }, 1));
  const { orderItem } = await mirror.get('productOrder', '1');
  expect(orderItem).toEqual([...lines(3999), { id: '3999', action: 'add' }]);
});

test('partial notifications cannot grow a resource without end, and a read repairs it', async () => {
  const kit = await connected();
  const { id } = await orderLine(kit);
  const grow = async (step) => (await kit.post(orderChange({ id, [`extra${step}`]: 'x'.repeat(4e6) }))).status;
  const statuses = [];
  for (let step = 0; step < 5; step++) statuses.push(await grow(step));
  expect(statuses).toEqual([200, 200, 200, 200, 400]);
  expect(kit.problems.at(-1).message).toContain('Read the whole resource');
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await kit.client.orders.get(id)).toEqual(await kit.mirror.get('productOrder', id));
});

test('merging reads each order line a fixed number of times, however many there are', () => {
  function readsPerLine(length) {
    let reads = 0;
    const watched = () => lines(length).map((line) => new Proxy(line, { get: (_, name) => (reads++, line[name]) }));
    mergeImage(kindNamed('productOrder', profileNamed()), { orderItem: watched() }, { orderItem: watched() });
    return reads / length;
  }
  expect(readsPerLine(1000)).toBe(readsPerLine(10));
});

test('several patches at once have the result of one after another', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, 1, 'x', [null]), tie('object'), tie('object')),
    object: fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), tie('value')),
  }));
  fc.assert(
    fc.property(value, fc.array(value, { maxLength: 5 }), (target, patches) => {
      expect(mergePatches(target, patches)).toEqual(patches.reduce((body, patch) => mergePatch(body, patch), target));
    }),
    { numRuns: 500 },
  );
});
