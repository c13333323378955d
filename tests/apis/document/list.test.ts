import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import { DOCUMENTS, uploadDocument } from './documents.fixtures.ts';

describe('a list', async () => {
  const kit = createTestKit();
  const all = [
    await uploadDocument(kit, { name: 'b' }),
    await uploadDocument(kit, { name: 'c', type: 'PZO', pages: 51 }),
  ];
  const foreign = await uploadDocument(kit, { operator: '7' });
  await kit.simulator.advance({ by: 'P1D' });
  all.push(await uploadDocument(kit, { name: 'a', verified: false }));

  test.each([
    [{}, 'bca', 3],
    [{ offset: 1, limit: 1 }, 'c', 3],
    [{ type: 'UMO' }, 'ba', 2],
    [{ lifecycleState: 'failed' }, 'c', 1],
    [{ type: 'UMO', lifecycleState: 'acknowledged' }, 'a', 1],
    [{ id: all[1].id }, 'c', 1],
    [{ id: all[1].id, lifecycleState: 'completed' }, '', 0],
    [{ 'attachment.id': all[0].attachment[0].id }, 'b', 1],
    [{ id: foreign.id }, '', 0],
    [{ 'attachment.id': foreign.attachment[0].id }, '', 0],
    [{ creationDate: '2026-12-22' }, 'bc', 2],
    [{ creationDate: '2026-12-22T08:01:00Z' }, 'c', 1],
    [{ sort: 'name' }, 'abc', 3],
    [{ sort: '-creationDate', limit: 2 }, 'ac', 3],
    [{ sort: 'type,-creationDate' }, 'cab', 3],
  ])('%j gives %j of %i', async (options, names, count) => {
    const { items, total } = await kit.client.documents.list(options);
    expect([items.map(({ name }) => name).join(''), total]).toEqual([names, count]);
  });

  test('takes fields, and a plus that was not escaped', async () => {
    const { body } = await call(kit, 'GET', `${DOCUMENTS}?creationDate=2026-12-22T09:00:00+01:00&fields=id`);
    expect(body).toEqual([{ id: all[0].id, href: all[0].href, '@type': 'WHDocument' }]);
  });

  test.each(['sort=size', 'lifecycleState=done', 'creationDate=wczoraj', 'name=a', 'limit=-1', 'fields=attachment'])(
    'refuses %s',
    async (query) =>
      expect(await call(kit, 'GET', `${DOCUMENTS}?${query}`)).toMatchObject({ status: 400, body: { code: 28 } }),
  );
});

describe('a day in the creationDate filter', async () => {
  // The document is created at 08:00 UTC on 22 December.
  const kit = createTestKit({ strict: true });
  await uploadDocument(kit);

  test.each([
    ['2026-12-22+01:00', 1],
    ['2026-12-22%2B01:00', 1],
    ['2026-12-22Z', 1],
    ['2026-12-21+01:00', 0],
    ['2026-12-21-09:00', 1],
    ['2026-12-22-09:00', 0],
  ])('%s finds %i', async (day, count) =>
    expect((await call(kit, 'GET', `${DOCUMENTS}?creationDate=${day}`)).body).toHaveLength(count),
  );

  test.each(['2026-12-22', '2026-12-22+25:00', '2026-02-30+01:00', '2026-12-22:00'])('%s is refused', async (day) =>
    expect(await call(kit, 'GET', `${DOCUMENTS}?creationDate=${day}`)).toMatchObject({
      status: 400,
      body: { code: 28 },
    }),
  );

  test('gets its offset from the client', async () =>
    expect((await kit.client.documents.list({ creationDate: '2026-12-22' })).total).toBe(1));

  test('with no offset is only a warning by default', async () => {
    const lenient = createTestKit();
    await uploadDocument(lenient);
    expect((await call(lenient, 'GET', `${DOCUMENTS}?creationDate=2026-12-22`)).body).toHaveLength(1);
    expect(await lenient.simulator.warnings()).toMatchObject([{ rule: 'DayHasOffset' }]);
  });
});
