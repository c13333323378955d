import { createTestKit } from 'mwdk/testing';
import { expect, test } from 'vitest';
import { BROADBAND, call, linksOf, SECOND_LINK } from '../../journey.fixtures.ts';
import { opened, TICKETS, underWay } from './tickets.fixtures.ts';

test('lists are filtered, paged and private', async () => {
  const kit = createTestKit();
  const ids = [];
  for (const [type, options] of [
    ['fault', { externalId: '10/06/2026/1', severity: 'critical' }],
    ['fault', {}],
    ['complaint', { externalId: '10/06/2026/1' }],
    ['fault', { products: [SECOND_LINK] }],
  ])
    ids.push((await opened(type, options, kit)).id);
  await kit.simulator.advance({ by: 'PT1M' });

  const found = async (filters, client = kit.client) => {
    const { items, total } = await client.tickets.list(filters);
    return [items.map(({ id }) => ids.indexOf(id)), total];
  };
  expect(await found()).toEqual([[0, 1, 2, 3], 4]);
  expect(await found({ ticketType: 'fault', offset: 1, limit: 1 })).toEqual([[1], 3]);
  expect(await found({ status: 'inprogress', ticketType: 'fault' })).toEqual([[0, 3], 2]);
  expect(await found({ status: 'acknowledged' })).toEqual([[], 0]);
  expect(await found({ priority: 'high', severity: 'critical' })).toEqual([[0], 1]);
  expect(await found({ externalId: '10/06/2026/1' })).toEqual([[0, 2], 2]);
  expect(await found({ 'relatedEntity.id': BROADBAND, status: 'inprogress', offset: 1 })).toEqual([[2], 2]);
  expect(await found({ id: ids[0] }, kit.clientFor('7'))).toEqual([[], 0]);

  const { body } = await call(kit, 'GET', `${TICKETS}?status.eq=rejected&fields=status`);
  expect(body.map(Object.keys).flat().sort()).toEqual(['@baseType', '@type', 'href', 'id', 'status']);
  expect(await call(kit, 'GET', `${TICKETS}?state=rejected`)).toMatchObject({ status: 400, body: { code: 28 } });
});

test.each([
  ['fault', [], { cancel: 'POST cancelFaultTicketTask' }],
  ['fault', [['resolve']], { confirm: 'PATCH', refuse: 'PATCH' }],
  ['massFault', [], {}],
  ['complaint', [['requestInformation', { text: 'Kiedy?' }]], { answer: 'PATCH' }],
  ['technicalAssist', [], { moveSlot: 'PATCH', cancel: 'POST cancelAssistTicketTask' }],
])('HAL links of a %s after %j', async (type, events, expected) => {
  const { kit, id } = await underWay(type, { events });
  const { self, ...actions } = await linksOf(kit, `${TICKETS}/${id}`);
  const summary = Object.entries(actions).map(([name, { method, href }]) => [
    name,
    href === self.href ? method : `${method} ${href.split('/').at(-1)}`,
  ]);
  expect(Object.fromEntries(summary)).toEqual(expected);
});

test('a PATCH may send the whole ticket back, and repeating it changes nothing', async () => {
  const { kit, id, wait } = await underWay('complaint', { events: [['requestInformation', { text: 'Kiedy?' }]] });
  const path = `${TICKETS}/${id}`;
  const { body, etag } = await call(kit, 'GET', path);
  const answer = {
    ...body,
    note: [...body.note, { '@type': 'Note', author: 'BOK', date: body.lastUpdate, text: 'Dziś' }],
  };
  const first = await call(kit, 'PATCH', path, answer, { 'If-Match': etag });
  expect(first).toMatchObject({ status: 200, body: { status: 'inprogress' } });
  expect(await call(kit, 'PATCH', path, answer, { 'If-Match': etag })).toMatchObject({ status: 412, body: first.body });
  await wait('PT1H');
  const again = await call(
    kit,
    'PATCH',
    path,
    { id, '@type': body['@type'], note: answer.note },
    { 'If-Match': first.etag },
  );
  expect([again.status, again.etag]).toEqual([200, first.etag]);
});

test('a description changes without a move', async () => {
  const { id, tickets, wait } = await underWay('fault', { events: [['resolve']] });
  await wait('PT1H');
  expect(await tickets.update(id, { description: 'Nowy opis' })).toMatchObject({
    status: 'resolved',
    description: 'Nowy opis',
    lastUpdate: '2026-12-22T10:01:00+01:00',
  });
});

test('another operator can neither change nor cancel a ticket', async () => {
  const { kit, id } = await underWay('fault');
  const { tickets } = kit.clientFor('7');
  await expect(tickets.confirmRepair(id)).rejects.toMatchObject({ status: 404 });
  await expect(tickets.cancelFault(id, { description: 'Cudze' })).rejects.toMatchObject({ status: 422 });
});
