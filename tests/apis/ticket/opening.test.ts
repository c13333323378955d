import { validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, FOREIGN_LINK, SECOND_LINK } from '../../journey.fixtures.ts';
import { opened, ticketRequest, TICKETS, underWay } from './tickets.fixtures.ts';

const CLASSES = {
  fault: 'FaultTicketV1_5',
  massFault: 'MassFaultTicket',
  complaint: 'ComplaintTicket',
  financialComplaint: 'FinancialComplaintTicket',
  technicalAssist: 'AssistTicket',
};

describe.each(Object.entries(CLASSES))('%s', (type, name) => {
  test('1: a 202 with a partial ticket, the ETag of the whole, and no notification', async () => {
    const kit = createTestKit();
    const { status, body, etag } = await call(kit, 'POST', TICKETS, ticketRequest(type, { externalId: 'T-1' }));
    expect(status).toBe(202);
    expect(body).toEqual({
      id: expect.any(String),
      href: `http://127.0.0.1:8646${TICKETS}/${body.id}`,
      status: 'acknowledged',
      '@type': name,
      '@baseType': 'TroubleTicket',
    });
    const read = await call(kit, 'GET', body.href);
    expect(read.etag).toBe(etag);
    expect(read.body).toMatchObject({
      ...ticketRequest(type, { externalId: 'T-1' }),
      creationDate: '2026-12-22T09:00:00+01:00',
      channel: { id: 'WEB' },
      priority: expect.stringMatching(/^(high|low)$/),
      statusChange: [{ '@type': 'StatusChange', status: 'acknowledged', changeDate: '2026-12-22T09:00:00+01:00' }],
    });
    expect(Date.parse(read.body.expectedResolutionDate)).toBeGreaterThanOrEqual(
      Date.parse('2026-12-22T13:00:00+01:00'),
    );
    expect(await kit.simulator.notifications()).toEqual([]);
  });

  test('1a: a refused request makes no ticket', async () => {
    const kit = createTestKit();
    expect(await call(kit, 'POST', TICKETS, ticketRequest(type, { products: [FOREIGN_LINK] }))).toMatchObject({
      status: 422,
      body: { code: 1, details: [{ message: expect.stringContaining(`Nie znaleziono produktów ${FOREIGN_LINK} `) }] },
    });
    expect(await call(kit, 'POST', TICKETS, ticketRequest(type, { description: undefined }))).toMatchObject({
      status: 400,
      body: { code: 23 },
    });
    expect((await kit.client.tickets.list()).total).toBe(0);
  });
});

test.each([
  ['fault', { ticketType: 'plannedWork' }, 24, '/ticketType'],
  ['fault', { ticketType: undefined }, 23, '/ticketType'],
  ['fault', { '@type': 'ComplaintTicket' }, 24, '/@type'],
  ['fault', { severity: undefined }, 23, '/severity'],
  ['fault', { faultSymptom: [] }, 24, '/faultSymptom'],
  ['fault', { faultSymptom: [{ '@type': 'FaultSymptom', symptom: '20001' }] }, 24, '/faultSymptom/0/symptom'],
  ['fault', ticketRequest('fault', { customer: { name: 'Bez Telefonu' } }), 23, '/relatedParty/1/number'],
  ['massFault', ticketRequest('massFault', { symptoms: ['20001', '20002', '20003', '20004'] }), 24, '/faultSymptom'],
  ['massFault', { creationDateOA: '2026-12-22T08:00:00' }, 24, '/creationDateOA'],
  ['complaint', { reason: '15001' }, 24, '/reason'],
  ['financialComplaint', { ticketType: 'finacialComplaint' }, 24, '/ticketType'],
  ['financialComplaint', { amount: 200 }, 24, '/amount'],
  [
    'technicalAssist',
    ticketRequest('technicalAssist', { technician: { name: 'Bez Telefonu' } }),
    23,
    '/relatedParty/1/number',
  ],
])('a malformed %s is told where (%#)', (type, change, code, pointer) => {
  expect(validate('POST troubleTicket', { ...ticketRequest(type), ...change }).violations).toMatchObject([
    { status: 400, code, pointer },
  ]);
});

test("the checks default to false, and the server's own fields cannot be preset", async () => {
  const { client } = createTestKit();
  const preset = {
    id: 'mine',
    status: 'closed',
    resolutionDate: '2026-12-01T00:00:00Z',
    statusChange: [{}],
    links: ['1'],
  };
  const { id } = await client.tickets.open({ ...ticketRequest('fault', { netCheck: true }), ...preset });
  const ticket = await client.tickets.get(id);
  expect(ticket).toMatchObject({
    status: 'acknowledged',
    statusChange: [{ status: 'acknowledged' }],
    netCheck: true,
    pduCheck: false,
    debtCheck: false,
  });
  expect([id === 'mine', ticket.resolutionDate, ticket.links]).toEqual([false, undefined, undefined]);
});

test('of tickets opened at once on one line, the first stands', async () => {
  const kit = createTestKit();
  const all = [];
  for (const type of ['fault', 'technicalAssist', 'fault']) all.push(await opened(type, {}, kit));
  all.push(await opened('fault', { products: [SECOND_LINK] }, kit));
  await kit.simulator.advance({ by: 'PT1M' });
  expect(await Promise.all(all.map(async ({ get }) => (await get()).status))).toEqual([
    'inprogress',
    'rejected',
    'rejected',
    'inprogress',
  ]);
});

test('validate foresees the rejection, and says so when it lacks the facts', async () => {
  const { kit } = await underWay('fault');
  const [body, known] = [ticketRequest('fault'), { sender: '4', now: await kit.simulator.now() }];
  const { tickets, ...facts } = await kit.simulator.facts();
  expect(validate('POST troubleTicket', body, { ...known, facts: { ...facts, tickets } })).toMatchObject({
    valid: true,
    undecided: [],
    warnings: [],
    rejections: [{ code: '1' }],
  });
  expect(validate('POST troubleTicket', body, { ...known, facts }).undecided).toContainEqual({
    rule: 'RR-FIA-1',
    needs: 'facts.tickets',
  });
});

test('in manual mode nothing moves until the back office acts, but deadlines pass', async () => {
  const { act, get, wait } = await opened('fault', {}, createTestKit({ manual: true }));
  await wait('P7D');
  await expect(act('resolve')).rejects.toMatchObject({ status: 409, allowed: ['capture'] });
  for (const event of ['capture', 'verify']) await act(event);
  await wait('P7D');
  expect((await get()).status).toBe('inprogress');
  await act('resolve');
  await wait('P7D');
  expect((await get()).status).toBe('closed');
});

test.each([
  ['fault', ['1', '2', '21']],
  ['technicalAssist', ['1', '2', '9', '10', '11', '21']],
  ['massFault', ['1001', '1002', '1003']],
])('a %s is rejected only with the RR-FIA codes that are meant for it', async (type, codes) => {
  const { act } = await opened(type);
  if (type !== 'technicalAssist') await act('capture');
  await expect(act('reject', { code: '10001' })).rejects.toThrow(`Use one of: ${codes.join(', ')}.`);
});
