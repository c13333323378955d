import { expect, test } from 'vitest';
import { Tables } from './tables.ts';

test('an index of many chunks answers as a sorted list does, while it grows, changes and empties', () => {
  const tables = new Tables();
  const rows = new Map();
  const set = (id, rank = undefined) => {
    const row = rank === undefined ? undefined : { id: `${id}`, json: `${rank}`, keys: ['all'], rank, order: id };
    tables.set('timer', `${id}`, row);
    if (row) rows.set(id, row);
    else rows.delete(id);
  };
  function check() {
    const sorted = [...rows.values()].sort((a, b) => a.rank - b.rank || a.order - b.order);
    expect(tables.count('timer', 'all')).toBe(sorted.length);
    for (const maxRank of [undefined, -1, 0, 17, 99])
      for (const [offset, limit] of [
        [0, Infinity],
        [0, 1],
        [255, 600],
        [1990, 50],
        [3, 0],
      ])
        for (const reverse of [false, true]) {
          const due = sorted.filter(({ rank }) => rank <= (maxRank ?? Infinity));
          const expected = (reverse ? due.reverse() : due).slice(offset, offset + limit);
          const found = tables.find('timer', 'all', { maxRank, offset, limit, reverse });
          expect(found.length).toBe(expected.length);
          expect(found.every((row, index) => row === expected[index])).toBe(true);
        }
  }

  const ids = Array.from({ length: 2000 }, (_, index) => (index * 7919) % 2000);
  for (const id of ids) set(id, id % 40);
  check();
  for (const id of ids) set(id, id % 3 === 0 ? id % 7 : id % 40);
  check();
  for (const id of ids) if (rows.get(id).rank < 30) set(id);
  check();
  for (const id of ids) set(id);
  check();
  set(1, 5);
  check();
});
