import { buildDocument } from 'mwdk';
import { expect, test } from 'vitest';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { INFORMATION, opened, STATUS } from '../apis/ticket/tickets.fixtures.ts';
import { orderLine } from '../journey.fixtures.ts';
import { at, backend, connected, notification } from './backend.fixtures.ts';

// These run against a strict simulator, because it gives the mirror the least to go on.
async function ticketOf(type) {
  const kit = await connected({ strict: true });
  const ticket = await opened(type, {}, kit);
  const agrees = async () => {
    expect(await kit.mirror.get('troubleTicket', ticket.id)).toEqual(await kit.plain.client.tickets.get(ticket.id));
    expect(kit.problems).toEqual([]);
  };
  await ticket.wait('PT1M');
  await agrees();
  return { ...kit, ...ticket, agrees };
}

test('a fault is followed through a refused and a confirmed repair, all in one instant', async () => {
  const { id, act, tickets, mirror, agrees } = await ticketOf('fault');
  for (const answer of [tickets.refuseRepair, tickets.confirmRepair]) {
    await act('resolve', { code: '12009' });
    await agrees();
    expect(await mirror.awaiting()).toMatchObject([
      { id, state: 'resolved', choices: ['confirm', 'refuse'], deadline: { event: 'expire' } },
    ]);
    await answer(id);
    await agrees();
    expect(await mirror.awaiting()).toEqual([]);
  }
});

test("a complaint's deadlines are those that the simulator keeps, before and after its escalation", async () => {
  const { act, mirror, simulator, agrees } = await ticketOf('complaint');
  await act('requestInformation', { text: 'Od kiedy?' });
  for (const event of ['escalate', 'expire']) {
    const [{ deadline }] = await mirror.awaiting();
    expect(deadline.event).toBe(event);
    const before = (await mirror.events()).length;
    await simulator.advance({ to: deadline.at });
    expect((await mirror.events()).slice(before)[0].notification.eventTime).toBe(deadline.at);
    await agrees();
  }
  expect(await mirror.awaiting()).toEqual([]);
});

test.each(['fault', 'massFault', 'complaint', 'financialComplaint', 'technicalAssist'])(
  'a %s is followed to its end',
  async (type) => {
    const { id, wait, agrees, mirror } = await ticketOf(type);
    await wait('P90D');
    await agrees();
    expect((await mirror.get('troubleTicket', id)).status).toBe('closed');
  },
);

test("a ticket's changed attributes are merged, and its cancel task is followed", async () => {
  const { id, act, tickets, agrees, mirror, wait } = await ticketOf('fault');
  await act('scheduleVisit', { start: '2026-12-23T12:00:00+01:00' });
  await agrees();
  await act('reportRisk', { code: '10004', until: '2026-12-30T12:00:00+01:00', text: 'Zamknięta piwnica' });
  await agrees();
  await tickets.cancelFault(id, { description: 'Już działa' });
  await wait('PT1M');
  await agrees();
  expect(await mirror.list('cancelFaultTicketTask')).toMatchObject([{ state: 'done' }]);
});

test("a work order follows its notifications and the operator's own report", async () => {
  const kit = await connected({ strict: true });
  const { externalId } = (await orderLine(kit)).request;
  const [held, served] = [
    () => kit.mirror.get('workOrder', externalId),
    () => kit.plain.client.workOrders.get(externalId),
  ];
  await kit.simulator.advance({ to: '2026-12-28T07:59:00+01:00' });
  expect(await held()).toEqual({ '@type': 'WorkOrder', externalId, status: (await served()).status });
  await kit.simulator.advance({ to: '2026-12-28T08:30:00+01:00' });
  await kit.client.workOrders.history(externalId);
  await kit.client.workOrders.reportNoShow(externalId, { at: await kit.simulator.now() });
  expect(await held()).toEqual(await served());
  expect([(await held()).status.status, kit.problems, await kit.mirror.awaiting()]).toEqual([
    'Technik nie pojawił się',
    [],
    [],
  ]);
});

test('a document is followed from its upload', async () => {
  const kit = await connected({ strict: true });
  const { id } = await kit.client.documents.upload(
    buildDocument({ operator: '4', type: 'PZO', fileName: 'a.pdf' }),
    pdf(),
  );
  await kit.simulator.advance({ by: 'PT1M' });
  await kit.client.documents.download(await kit.plain.client.documents.get(id));
  expect(await kit.mirror.list('document', { status: 'completed' })).toEqual([
    await kit.plain.client.documents.get(id),
  ]);
  expect(kit.problems).toEqual([]);
});

test('a question is awaited on a shortened image, and on a fault, whose machine has none', async () => {
  const { post, mirror, problems } = backend();
  const tell = (eventType, id, type, status, minute, more = {}) =>
    post(notification(eventType, { troubleTicket: { id, '@type': type, status } }, minute, more));
  for (const [id, type] of Object.entries({ 1: 'ComplaintTicket', 2: 'FaultTicketV1_5' })) {
    await tell(STATUS, id, type, 'inprogress', 1);
    await tell(INFORMATION, id, type, 'pending', 2, { fieldPath: 'quest=note[5]' });
  }
  const asked = { state: 'pending', fieldPath: 'quest=note[5]', since: at(2) };
  expect(await mirror.awaiting()).toMatchObject([
    { id: '2', ...asked, choices: [] },
    { id: '1', ...asked, choices: ['answer'], deadline: { event: 'escalate' } },
  ]);
  expect(problems).toMatchObject([{ type: 'forbiddenTransition' }]);
  await tell(STATUS, '2', 'FaultTicketV1_5', 'inprogress', 3);
  expect(await mirror.awaiting()).toMatchObject([{ id: '1' }]);
});
