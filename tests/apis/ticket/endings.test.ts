// What becomes of a ticket's visit, services and attachments as it ends or resumes.
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, CPE, LINK } from '../../journey.fixtures.ts';
import { byHand, posted } from './by-hand.fixtures.ts';
import { announce, follow, STATUS, told } from './tickets.fixtures.ts';

const visitOf = async ({ kit }) => (await kit.client.ticketWorkOrders.get('T-1')).workOrderItem[0].appointment[0].date;

describe('a visit that is over does not take place again', () => {
  const visit = ['scheduleVisit', { start: '2026-12-22T12:00:00+01:00' }];

  test('when the repair is refused', async () => {
    const ticket = await posted(byHand.fault, [visit]);
    await ticket.wait('2026-12-27T09:00:00+01:00');
    await ticket.news();
    const { body } = await ticket.patch({ status: 'inprogress' });
    expect([body.status, body.appointmentDate]).toEqual(['inprogress', undefined]);
    await ticket.wait('PT1H');
    expect(await ticket.news()).toEqual([]);
    // A minor fault is expected in 48 hours, and the work takes the last two.
    expect(await visitOf(ticket)).toBe('2026-12-29 07:00-09:00');
  });

  test('when a fault is released', async () => {
    const ticket = await posted(byHand.fault, [visit]);
    await announce(ticket.kit, 'openMassFault', { until: '2026-12-27T09:00:00+01:00' });
    await ticket.wait('2026-12-27T09:00:00+01:00');
    expect(await visitOf(ticket)).toBe('2026-12-29 07:00-09:00');
  });

  test('when an assist is released', async () => {
    const ticket = await posted(byHand.technicalAssist, [['hold', { until: '2027-01-05T08:00:00+01:00' }]]);
    await ticket.wait('2027-01-05T08:00:00+01:00');
    expect(await visitOf(ticket)).toBe('2027-01-05 10:00-12:00');
  });
});

describe.each(['disconnection', 'migration'])('after a %s of its line', (process) => {
  const cancelled = { status: 'cancelled', additionalState: { '@type': 'Cancel', code: '15002' } };
  const operator = process === 'migration' ? '7' : '4';
  const loseLine = ({ kit }) => kit.given.order('completed', { process, operator, linkId: LINK });
  const late = '2027-06-01T10:00:00+02:00';

  test.each([
    ['fault', ['reportRisk', { code: '10001', until: late }]],
    ['technicalAssist', ['hold']],
  ])('a %s is cancelled, and no technician comes', async (type, event) => {
    const ticket = await posted(byHand[type], [event]);
    await loseLine(ticket);
    expect(await ticket.news()).toContainEqual(
      expect.objectContaining(told(STATUS, expect.objectContaining({ status: 'cancelled' }))),
    );
    await ticket.wait(late);
    expect(await ticket.get()).toMatchObject(cancelled);
    expect((await ticket.kit.client.ticketWorkOrders.get('T-1')).status.substatus).toBe('rezygnacja Klienta');
  });

  test('a fault whose repair is refused is cancelled', async () => {
    const policy = { ticket: { confirmationWorkingDays: 200 } };
    const ticket = await posted(byHand.fault, [['resolve']], { policy });
    await loseLine(ticket);
    expect(await ticket.patch({ status: 'inprogress' })).toMatchObject({ status: 200 });
    expect(await ticket.get()).toMatchObject(cancelled);
  });

  test('a complaint goes on', async () => {
    const ticket = await posted(byHand.complaint, [['postpone', { until: late }]]);
    await loseLine(ticket);
    expect((await ticket.get()).status).toBe('inprogress');
  });
});

const spare = (serialNumber) => ({ modelCode: 'ZASILACZ', serialNumber });

test.each([
  [{ taken: [spare('A1'), spare('A2')] }, 'Odebrano urządzenia: ZASILACZ (A1), ZASILACZ (A2)'],
  [{ delivered: [spare('B1')] }, 'Dostarczono urządzenia: ZASILACZ (B1)'],
  [
    { code: '12004', devices: [{ id: CPE, serialNumber: 'NOWY' }], taken: [spare('A1')] },
    'Odebrano urządzenia: CPESTANDARD (CPE000000101), ZASILACZ (A1). Dostarczono urządzenia: CPESTANDARD (NOWY)',
  ],
])('the note of a repair with %j has only the parts that list a device', async (input, text) => {
  const { act } = await posted(byHand.fault);
  expect((await act('resolve', input)).note).toMatchObject([{ text }]);
});

test('a closed infrastructure fault lists no services, and closed planned work does', async () => {
  const kit = createTestKit();
  const [outage] = await announce(kit, 'openMassFault');
  const [work] = await announce(kit, 'planWork', { start: '2026-12-23T01:00:00+01:00' });
  const { news, wait } = follow(kit, outage.id);
  await wait('P2D');
  const closed = (await news()).map(({ event }) => event.troubleTicket).filter(({ status }) => status === 'closed');
  expect(closed.map(({ id, relatedEntity }) => [id, relatedEntity])).toEqual([
    [outage.id, undefined],
    [work.id, work.relatedEntity],
  ]);
});

test.each([
  ['complaint', 'DRA'],
  ['financialComplaint', 'DRF'],
])('the provider attaches documents to a %s', async (type, documentType) => {
  const attach = [{ name: 'pismo.txt', text: 'Treść pisma' }];
  const { kit, id, act, get, patch } = await posted(
    byHand[type],
    [['requestInformation', { text: 'Czy to ta?', attach }]],
    { strict: true },
  );
  const { note, attachment } = await get();
  const answer = { '@type': 'Note', author: 'BOK', date: note[0].date, text: 'Tak' };
  expect(await patch({ note: [...note, answer], attachment })).toMatchObject({ status: 200 });
  const decided = await act('resolve', { attach });

  const { body: documents } = await call(kit, 'GET', '/documentManagement/v2/document');
  expect(documents).toMatchObject(
    decided.attachment.map((each) => ({ type: documentType, relatedObject: { id }, attachment: [{ id: each.id }] })),
  );
  expect(documents).toHaveLength(2);
  const file = await kit.fetch(`/documentManagement/v2/document/${documents[0].id}/attachment/${attachment[0].id}`, {
    headers: { TMF_REQUEST_SENDER: '4', Accept: 'text/plain' },
  });
  expect(await file.text()).toBe('Treść pisma');
});
