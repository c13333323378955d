// Where the client sends a request whose address is not simply a route's.
import { createMirror } from 'mwdk';
import { createClient } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { expect, test } from 'vitest';
import { underWay } from '../../apis/ticket/tickets.fixtures.ts';

test('a work order whose externalId does not fit a path is read by the query form', async () => {
  const externalId = '10/06/2023/1';
  const { kit } = await underWay('fault', { externalId, severity: 'critical' });
  const urls = [];
  const fetch = (url, init) => (urls.push(new URL(url)), kit.fetch(url, init));
  const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
  const { ticketWorkOrders } = createClient({ baseUrl: 'http://127.0.0.1', operator: '4', fetch, mirror });

  const order = await ticketWorkOrders.get(externalId);
  expect(await ticketWorkOrders.history(externalId)).toHaveLength(2);
  const technician = order.workOrderItem[0].relatedParty[0].id;
  expect(await ticketWorkOrders.locate(externalId, technician)).toMatchObject({ externalId });

  expect(
    urls.map(({ pathname, searchParams }) => [pathname.split('/v2')[1], Object.fromEntries(searchParams)]),
  ).toEqual([
    ['/ticketWorkOrder', { externalId }],
    ['/ticketWorkOrder', { externalId, fields: 'statusChange' }],
    ['/ticketWorkOrder/technicianLocation', { externalId, 'relatedParty.id': technician }],
  ]);
  expect(await mirror.list('workOrder')).toEqual([order]);
});

function reportAt(reportUrl) {
  const urls = [];
  const fetch = (url) =>
    urls.push(url) === 1
      ? Response.json({ id: '10', state: 'done', reportUrl })
      : new Response('linkId;description\n123456789012;Łącze nie należy do danego OA\n');
  return {
    urls,
    report: createClient({ baseUrl: 'https://opl.test/rest', operator: '4', fetch }).batches.report('10'),
  };
}

test.each(['https://opl.test/rest/files/a_result?key=1', '/rest/files/a_result?key=1'])(
  'a report is read at %s',
  async (url) => {
    const { urls, report } = reportAt(url);
    expect((await report).failed).toMatchObject([{ linkId: '123456789012' }]);
    expect(urls[1]).toBe('https://opl.test/rest/files/a_result?key=1');
  },
);

test.each([
  'https://files.test/rest/a?key=secret',
  'http://opl.test/rest/a?key=secret',
  'https://opl.test/restless/a?key=secret',
  'https://opl.test/rest/../a?key=secret',
  '//files.test/rest/a?key=secret',
])('a report at %s is neither asked for nor quoted', async (url) => {
  const { urls, report } = reportAt(url);
  await expect(report).rejects.toThrow(/^(?!.*secret).*outside baseUrl/);
  expect(urls).toHaveLength(1);
});
