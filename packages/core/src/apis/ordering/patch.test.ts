import { expect, test } from 'vitest';
import { mergeOrder } from './patch.ts';
import { line, named, newLine, pairs, ref, stb, stored, technologyChange } from './rules/orders.fixtures.ts';

const note = (text) => ({ '@type': 'Note', author: 'OA', date: '2026-12-22T09:00:00+01:00', text });
const current = stored(newLine, 'inprogress', { description: 'Opis', note: [note('first')] });

test('lines merge by id, and neither argument changes', () => {
  const box = line('8', 'add', 'STB', stb, { on: '2' });
  const patch = {
    orderItem: [
      box,
      { id: 5, action: 'delete' },
      { id: '2', action: 'modify', product: { characteristic: pairs({ remoteId: 'R-2', aoBundleId: 'B' }) } },
    ],
  };
  const before = structuredClone([current, patch]);
  const { orderItem } = mergeOrder(current, patch);
  expect(orderItem.map(({ id, action, state }) => `${id} ${action} ${state}`)).toEqual(
    [1, 2, 3, 4, 5, 6, 7, 8].map((id) => `${id} add ${id === 5 ? 'cancelled' : 'inprogress'}`),
  );
  expect(orderItem[1].product.characteristic).toEqual(
    pairs({ serviceOption: '300M/50M', remoteId: 'R-2', customerVlan: '1000', aoBundleId: 'B' }),
  );
  expect([current, patch]).toEqual(before);
});

test("a new visit takes the old one's place on every line that had it, and the state is left alone", () => {
  const patch = { state: 'inprogress', orderItem: [{ id: '4', appointment: ref('Appointment', 'W') }] };
  const merged = mergeOrder(stored(technologyChange, 'pending'), patch);
  expect(merged.orderItem.map(({ appointment }) => appointment?.id)).toEqual(['W', undefined, 'W', 'W']);
  expect(merged.state).toBe('pending');
});

test.each([[[note('second')]], [[note('first'), note('second')]]])('a new note is appended', (sent) => {
  expect(mergeOrder(current, { note: sent }).note).toEqual([note('first'), note('second')]);
});

test('documents are replaced, and null removes the description', () => {
  const merged = mergeOrder(current, { externalId: 'F', description: null, documents: named('UMO', 'PZO') });
  expect(merged).toEqual({ ...current, externalId: 'F', description: undefined, documents: named('UMO', 'PZO') });
});
